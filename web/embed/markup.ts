// A problem as a <mutlin-example> element, and back. Files travel in an attribute, as JSON from path to base64.
import type { Problem } from "../problem/problem.ts";
import { escaped } from "../ui/words.ts";

const toBase64 = (bytes: Uint8Array) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

/** `fallback` is markup that is shown with the source until the example is live. */
export function exampleMarkup({ text, files, compare }: Problem, fallback = "") {
  const packed = Object.entries(files).map(([path, bytes]) => [path, toBase64(bytes)]);
  const attribute = (name: string, value: unknown) => ` ${name}="${escaped(JSON.stringify(value))}"`;
  const attributes =
    (packed.length > 0 ? attribute("files", Object.fromEntries(packed)) : "") +
    (compare ? attribute("compare", compare) : "");
  const source = escaped(text.trimEnd()).replaceAll("&quot;", '"');
  return `<mutlin-example${attributes}><pre>${source}</pre>${fallback}</mutlin-example>`;
}

/** A modality that was written without escaping, such as <down>, has been parsed as a tag. */
function textOf(node: Node): string {
  if (node instanceof Comment) return "";
  if (!(node instanceof Element)) return node.textContent ?? "";
  const tag = /^(down|up|left|right)[+*]?$/.test(node.localName) ? `<${node.localName}>` : "";
  return tag + [...node.childNodes].map(textOf).join("");
}

function dedented(text: string) {
  const indents = text.match(/^[ \t]*(?=\S)/gm) ?? [];
  const least = indents.reduce((least, { length }) => Math.min(least, length), text.length);
  return text.replace(new RegExp(`^[ \\t]{${least}}`, "gm"), "").trim();
}

export function readExample(element: Element): Problem {
  const packed: Record<string, string> = JSON.parse(element.getAttribute("files") ?? "{}");
  const files = Object.entries(packed).map(([path, data]) => [
    path,
    Uint8Array.from(atob(data), (c) => c.charCodeAt(0)),
  ]);
  return {
    text: dedented(textOf(element.querySelector("pre") ?? element)),
    files: Object.fromEntries(files),
    compare: JSON.parse(element.getAttribute("compare") ?? "null") ?? undefined,
  };
}

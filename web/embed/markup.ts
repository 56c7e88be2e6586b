// An example as a <mutlin-example> element, and back. Files travel in an attribute, as JSON from path to base64.
import { readFields } from "../problem/problem.ts";
import { escaped } from "../ui/words.ts";
import { type Example, flags, withOptions } from "./example.ts";

const toBase64 = (bytes: Uint8Array) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

export function attributesOf(example: Example): Record<string, string> {
  const { files, compare, sample, views, document, solution } = example;
  const packed = Object.entries(files).map(([path, bytes]) => [path, toBase64(bytes)]);
  return {
    ...(packed.length > 0 && { files: JSON.stringify(Object.fromEntries(packed)) }),
    ...(compare && { compare: JSON.stringify(compare) }),
    ...(sample && { sample }),
    ...(views && { views: JSON.stringify(views) }),
    ...(document !== undefined && { document }),
    ...(solution !== undefined && { solution }),
    ...Object.fromEntries(flags.flatMap((flag) => (example[flag] ? [[flag, ""]] : []))),
  };
}

/**
 * For pasting into HTML, Markdown or MDX. It is one line, with references for all that those could read as their own.
 * The <div> keeps Markdown from making a paragraph of it, which the <pre> would end.
 */
export function snippetOf(example: Example) {
  const inert = (text: string) =>
    escaped(text).replace(/[\n\r\t\\`*_{}[\]$~|]|(?<= ) /g, (sign) => `&#${sign.charCodeAt(0)};`);
  const attributes = Object.entries(attributesOf(example)).map(([name, value]) => ` ${name}="${inert(value)}"`);
  return `<div><mutlin-example${attributes.join("")}><pre>${inert(example.text.trimEnd())}</pre></mutlin-example></div>`;
}

/** A modality that was written without escaping, such as <down>, has been parsed as a tag. */
export function textOf(node: Node): string {
  if (node instanceof Comment) return "";
  if (!(node instanceof Element)) return node.textContent ?? "";
  if (node.localName === "br") return "\n";
  if (node.matches(".linenos, .lineno, .ln, button")) return "";
  const tag = /^(down|up|left|right)[+*]?$/.test(node.localName) ? `<${node.localName}>` : "";
  return tag + [...node.childNodes].map(textOf).join("");
}

function dedented(text: string) {
  const indents = text.match(/^[ \t]*(?=\S)/gm) ?? [];
  const least = indents.reduce((least, { length }) => Math.min(least, length), text.length);
  return text.replace(new RegExp(`^[ \\t]{${least}}`, "gm"), "").trim();
}

export function readExample(element: Element): Example {
  const json = (name: string) => JSON.parse(element.getAttribute(name) ?? "null");
  const files = Object.entries<string>(json("files") ?? {}).map(([path, data]) => [
    path,
    Uint8Array.from(atob(data), (c) => c.charCodeAt(0)),
  ]);
  const text = dedented(textOf(element.querySelector("pre") ?? element));
  const [sample, document, solution] = ["sample", "document", "solution"].map((name) => element.getAttribute(name));
  const example = withOptions({
    text,
    ...readFields({ text, compare: json("compare"), sample, views: json("views"), document, solution }),
    files: Object.fromEntries(files),
    ...Object.fromEntries(flags.flatMap((flag) => (element.hasAttribute(flag) ? [[flag, true]] : []))),
  });
  // The reader of an exercise starts on a line of their own.
  const ending = example.solution === undefined || example.text.trim() === "" ? "" : "\n";
  return { ...example, text: example.text.trim() + ending };
}

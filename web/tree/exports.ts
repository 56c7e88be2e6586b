// A witness as files. The pictures show what is unfolded; XML and JSON hold all of it.
import type { Item, Witness } from "../../wasm/results.ts";
import { escaped, grouped } from "../ui/words.ts";
import { attributeText } from "./branches.ts";
import type { Layout } from "./layout.ts";
import { xmlSegments } from "./segments.ts";
import { colours } from "./shapes.ts";

export function toDot({ boxes }: Layout, focusName: string) {
  // Graphviz reads entities and backslash escapes even in a quoted label.
  const literal = (text: string) => text.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;").replace(/\r?\n/g, "\\n");
  const ids = new Map(boxes.map((box, index) => [box, `n${index}`]));
  const statements = boxes.flatMap((box) => {
    const { kind, label, attributes, badge, roles, branching, open } = box.branch;
    const lines = [
      label,
      ...attributes.map((attribute) => attributeText(attribute)),
      ...(badge ? [badge.text] : []),
      ...(branching && !open ? ["…"] : []),
    ];
    const style = [
      `label="${lines.map(literal).join("\\n")}"`,
      ...(kind === "element" ? [] : ['style="rounded,dashed"']),
      ...(roles.length > 0
        ? [`xlabel="${roles.map((role) => (role === "focus" ? focusName : role)).join(", ")}"`]
        : []),
      ...(roles.includes("focus")
        ? [`style="rounded,filled", fillcolor="${colours.focus}33", color="${colours.focus}", penwidth=2`]
        : []),
      ...(roles.includes("context") ? [`color="${colours.context}", penwidth=3`] : []),
    ];
    const node = `${ids.get(box)} [${style.join(", ")}]`;
    return box.parent ? [node, `${ids.get(box.parent)} -> ${ids.get(box)}`] : [node];
  });
  const defaults = ["ordering=out", "node [shape=box, style=rounded, fontname=monospace]", "edge [arrowhead=none]"];
  return `digraph witness {\n${[...defaults, ...statements].map((line) => `  ${line};\n`).join("")}}\n`;
}

export async function toPng(svg: string, { width, height }: Layout) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  // Browsers refuse a canvas beyond about 16,000 pixels a side, or 16 million in all.
  const scale = Math.min(2, 16_000 / width, 16_000 / height, 4000 / Math.sqrt(width * height));
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

const mostElements = 1_000_000n;

/** Markup, or items that are yet to be written, with what fills their hole. */
type Piece = string | { items: Item[]; filling?: Piece };

function piecesOf(item: Item, defs: Record<string, Item[]>, filling: Piece | undefined, single: boolean): Piece[] {
  if ("use" in item) return [{ items: defs[item.use] ?? [], filling }];
  if ("hole" in item) return filling ? [filling] : [];
  if ("repeat" in item) return Array(Number(item.repeat)).fill({ items: item.items, filling });
  if ("nest" in item) {
    let inner: Piece = { items: item.items, filling };
    for (let level = Number(item.nest); level > 0; level--) inner = { items: item.around, filling: inner };
    return [inner];
  }
  if (!("labels" in item)) return "text" in item ? [escaped(item.text)] : [];
  const name = single ? item.labels[0] : "node";
  const labels = item.labels.slice(single ? 1 : 0).join(" ");
  const start = `<${name}${labels && ` labels="${escaped(labels)}"`}`;
  return item.children?.length ? [`${start}>`, { items: item.children, filling }, `</${name}>`] : [`${start}/>`];
}

/**
 * The engine's document. It has none for a forest, or where nodes carry sets of names: those become
 * `<node labels="a b"/>`. Throws an error for the user if the document would be unreasonably large.
 */
export function toXml(witness: Witness) {
  if (witness.xml !== undefined) return witness.xml;
  if (BigInt(witness.nodes) > mostElements) {
    throw new Error(`With ${grouped(witness.nodes)} elements, this is too large to write as XML. JSON holds it all.`);
  }
  const single = witness.no_xml !== undefined;
  const written: string[] = [];
  const pending: Piece[] = [{ items: witness.forest }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") written.push(next);
    else {
      const { items, filling } = next;
      const pieces = items.flatMap((item) => piecesOf(item, witness.defs ?? {}, filling, single));
      for (const piece of pieces.reverse()) pending.push(piece);
    }
  }
  return written.join("");
}

/** For reading only: a line for each element. White space would change what a question about text sees. */
export function indented(xml: string) {
  return xmlSegments(xml)
    .map(({ text }) => text)
    .join("");
}

// The drawing as plain values, from which the page makes elements and the exports make text. Colours are attributes,
// so that an exported picture needs no style sheet; the page's sheet overrides them by class.
import { escaped } from "../ui/words.ts";
import { type Branch, describe } from "./branches.ts";
import {
  type Box,
  badgeHeight,
  badgeText,
  badgeWidth,
  footOf,
  type Layout,
  labelHeight,
  labelSize,
  lineHeight,
  smallSize,
} from "./layout.ts";

export interface Shape {
  tag: string;
  attributes: Record<string, string | number>;
  content?: string | Shape[];
}

export const svgNamespace = "http://www.w3.org/2000/svg";
export const colours = { ink: "#1d2330", muted: "#5b6270", line: "#9aa1ad", focus: "#0b6b63", context: "#7a3fb0" };
export const typography = {
  "font-family": "ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', monospace",
  "text-anchor": "middle",
};

export const shape = (tag: string, attributes: Shape["attributes"], content?: Shape["content"]) => ({
  tag,
  attributes,
  content,
});

function caption(name: string, text: string, y: number, size: number, fill: string, more = {}) {
  return shape("text", { class: name, y, "font-size": size, fill, ...more }, text);
}

function frame(name: string, { width, height, branch, label }: Box, paint: Shape["attributes"], dx = 0, dy = 0) {
  const rx = branch.kind === "pill" || !label ? labelHeight / 2 : 7;
  return shape("rect", { class: name, x: dx - width / 2, y: dy, width, height, rx, ...paint });
}

function badge({ branch, height }: Box) {
  const width = badgeWidth(branch);
  const box = { x: -width / 2, y: height + 4, width, height: badgeHeight - 4, rx: 9 };
  return [
    shape("rect", { class: "badge", ...box, fill: colours.ink }),
    caption("badge-text", badgeText(branch), height + 17, smallSize, "#fff"),
  ];
}

function roleTags({ roles }: Branch, focusName: string) {
  return roles.map((role, index) => {
    const place = index === 0 ? { x: 7, "text-anchor": "start" } : { x: -7, "text-anchor": "end" };
    return caption(`tag ${role}`, role === "focus" ? focusName : role, -6, 10, colours[role], place);
  });
}

export function nodeShape(box: Box, focusName: string): Shape {
  const { branch, label, lines } = box;
  const focus = branch.roles.includes("focus");
  const context = branch.roles.includes("context");
  const element = branch.kind === "element";
  const plain = { fill: "#fff", stroke: colours.line };
  const paint = {
    fill: focus ? colours.focus : plain.fill,
    stroke: context ? colours.context : focus ? colours.focus : plain.stroke,
    "stroke-width": context ? 3 : 1,
    ...(!element && { "stroke-dasharray": "3 3" }),
  };
  const ink = (colour: string) => (focus ? "#fff" : colour);
  const copies = branch.badge ? [6, 3].map((by) => frame("copy", box, plain, branch.badge?.nested ? 0 : by, -by)) : [];
  const folded = branch.branching && !branch.open;
  const classes = ["node", branch.kind, ...branch.roles, ...(branch.branching ? ["foldable"] : [])];
  return shape("g", { class: classes.join(" "), transform: `translate(${box.x},${box.y})` }, [
    shape("title", {}, describe(branch, focusName)),
    ...copies,
    frame("frame", box, paint),
    caption("label", label, element ? 20 : 19, element ? labelSize : smallSize + 1, ink(colours.ink)),
    ...lines.map((line, i) => caption("line", line, labelHeight + 8 + i * lineHeight, smallSize, ink(colours.muted))),
    ...(branch.badge ? badge(box) : []),
    ...(folded ? [caption("folded", "•••", footOf(box) - box.y + 13, smallSize, colours.muted)] : []),
    ...roleTags(branch, focusName),
  ]);
}

/** The edges that lead to these boxes, as one path. */
export function edgesShape(boxes: Box[]): Shape {
  const edges = boxes.map(({ parent, x, y }) => {
    if (!parent) return "";
    const middle = y - 19;
    return `M${parent.x} ${footOf(parent)}C${parent.x} ${middle} ${x} ${middle - 6} ${x} ${y}`;
  });
  return shape("path", {
    class: "edges",
    d: edges.join("") || "M0 0",
    fill: "none",
    stroke: colours.line,
    "stroke-width": 1.2,
  });
}

/** An empty attribute is written as in HTML. A picture has none. */
export function toText({ tag, attributes, content = "" }: Shape): string {
  const written = Object.entries(attributes).map(([name, value]) =>
    value === "" ? ` ${name}` : ` ${name}="${escaped(String(value))}"`,
  );
  const inner = typeof content === "string" ? escaped(content) : content.map(toText).join("");
  return `<${tag}${written.join("")}>${inner}</${tag}>`;
}

/** A picture that stands on its own. */
export function pictureShape({ boxes, width, height }: Layout, title: string, focusName: string) {
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  return shape("svg", { xmlns: svgNamespace, class: "mutlin-tree", ...size, role: "img", ...typography }, [
    shape("title", {}, title),
    shape("desc", {}, toOutline(boxes, focusName)),
    shape("rect", { class: "paper", width, height, fill: "#fff" }),
    edgesShape(boxes),
    ...boxes.map((box) => nodeShape(box, focusName)),
  ]);
}

export const toSvg = (layout: Layout, title: string, focusName: string) =>
  toText(pictureShape(layout, title, focusName));

export function outlineLine({ branch, depth }: Box, focusName: string) {
  return `${"  ".repeat(Math.min(depth, 100))}${describe(branch, focusName)}${branch.branching && !branch.open ? " …" : ""}`;
}

/** What lies behind a line of a node when that line is lit. */
export function glowShape({ width }: Box, line: number) {
  const place = { x: 3 - width / 2, y: labelHeight - 3 + line * lineHeight, width: width - 6, height: lineHeight };
  return shape("rect", { class: "glow", ...place, rx: 3 });
}

/** The tree as indented text. */
export function toOutline(boxes: Box[], focusName: string) {
  return boxes.map((box) => outlineLine(box, focusName)).join("\n");
}

// Places the open branches as a tidy tree. Text is monospaced, so its width is known without a browser.
import { hierarchy, tree } from "d3-hierarchy";
import { shortened } from "../ui/words.ts";
import { attributeText, type Branch } from "./branches.ts";

export interface Box {
  branch: Branch;
  parent?: Box;
  children: Box[];
  depth: number;
  /** The middle of its top edge. */
  x: number;
  y: number;
  width: number;
  height: number;
  label: string;
  lines: string[];
}

export interface Layout {
  /** In document order. */
  boxes: Box[];
  width: number;
  height: number;
}

export const labelSize = 14;
export const smallSize = 11;
export const labelHeight = 30;
export const lineHeight = 15;
export const badgeHeight = 22;
const levelGap = 38;
const siblingGap = 16;
const margin = 24;
const mostLines = 5;

export function textWidth(text: string, fontSize: number) {
  const cells = [...text].reduce((sum, character) => sum + (character >= "\u2e80" ? 1.7 : 1), 0);
  return cells * fontSize * 0.605;
}

export function badgeText(branch: Branch) {
  return shortened(branch.badge?.text ?? "", 44);
}

export function badgeWidth(branch: Branch) {
  return branch.badge ? textWidth(badgeText(branch), smallSize) + 14 : 0;
}

function measure(branch: Branch): Box {
  const label = shortened(branch.label, branch.kind === "pill" ? 44 : 32);
  const { attributes } = branch;
  const lines = attributes.slice(0, mostLines).map((attribute) => attributeText(attribute, 32));
  if (attributes.length > mostLines) lines[mostLines - 1] = `and ${attributes.length - mostLines + 1} more`;
  const labelWidth = textWidth(label, branch.kind === "element" ? labelSize : smallSize + 1);
  const width = Math.max(labelHeight, 18 + Math.max(labelWidth, ...lines.map((line) => textWidth(line, smallSize))));
  const height = labelHeight + (lines.length > 0 ? lines.length * lineHeight + 2 : 0);
  return { branch, children: [], depth: 0, x: 0, y: 0, width, height, label, lines };
}

/** Where the edges to its children start. */
export function footOf(box: Box) {
  return box.y + box.height + (box.branch.badge ? badgeHeight : 0);
}

/** The width that a box needs, with its badge and the tag that names its role. */
function breadth({ branch, width }: Box) {
  return Math.max(width + (branch.badge ? 12 : 0), badgeWidth(branch), branch.roles.length * 120);
}

export function layOut(tops: Branch[]): Layout {
  const [first] = tops;
  if (!first) return { boxes: [], width: 2 * margin, height: 2 * margin };
  // A forest hangs from a root that is not drawn.
  const above = measure({ ...first, open: true, children: () => tops });
  const root = hierarchy(above, (box) => {
    box.children = box.branch.open
      ? box.branch
          .children()
          .filter(({ hidden }) => !hidden)
          .map(measure)
      : [];
    return box.children;
  });
  const place = tree<Box>()
    .nodeSize([1, 1])
    .separation((a, b) => (breadth(a.data) + breadth(b.data)) / 2 + siblingGap * (a.parent === b.parent ? 1 : 1.6));

  const boxes: Box[] = [];
  const rowHeights: number[] = [];
  let left = Infinity;
  let right = -Infinity;
  place(root).eachBefore(({ data: box, x, depth, parent }) => {
    if (!parent) return;
    Object.assign(box, { x, depth: depth - 1, parent: depth > 1 ? parent.data : undefined });
    rowHeights[box.depth] = Math.max(rowHeights[box.depth] ?? 0, footOf(box));
    left = Math.min(left, x - breadth(box) / 2);
    right = Math.max(right, x + breadth(box) / 2);
    boxes.push(box);
  });

  let bottom = margin - levelGap;
  const rowTops = rowHeights.map((height) => {
    bottom += levelGap + height;
    return bottom - height;
  });
  for (const box of boxes) {
    box.x = Math.round(box.x - left + margin);
    box.y = rowTops[box.depth] ?? 0;
  }
  return { boxes, width: Math.ceil(right - left + 2 * margin), height: bottom + margin };
}

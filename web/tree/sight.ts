// Geometry for the tree view that needs no elements.
import type { Box } from "./layout.ts";

/** Leaves out each box that is within `grain` of the last one kept on its level, since it would not be seen. */
export function thinned(boxes: Box[], grain: number) {
  const lastKept: number[] = [];
  return boxes.filter(({ depth, x }) => {
    if (x - (lastKept[depth] ?? -Infinity) < grain) return false;
    lastKept[depth] = x;
    return true;
  });
}

/** The boxes as one path, each at least `grain` large. */
export function outlinePath(boxes: Box[], grain: number) {
  const outline = (box: Box) => {
    const width = Math.ceil(Math.max(box.width, grain));
    return `M${box.x - width / 2} ${box.y}h${width}v${Math.ceil(Math.max(box.height, 2 * grain))}h${-width}z`;
  };
  return boxes.map(outline).join("");
}

/** What a key does at `cursor`, by the ARIA pattern for trees: go to a box, fold or unfold it, or nothing. */
export function moveCursor(boxes: Box[], cursor: Box, key: string): Box | "toggle" | undefined {
  const { branching, open } = cursor.branch;
  switch (key) {
    case "ArrowDown":
      return boxes[boxes.indexOf(cursor) + 1] ?? cursor;
    case "ArrowUp":
      return boxes[boxes.indexOf(cursor) - 1] ?? cursor;
    case "ArrowRight":
      return branching && !open ? "toggle" : (cursor.children[0] ?? cursor);
    case "ArrowLeft":
      return branching && open ? "toggle" : (cursor.parent ?? cursor);
    case "Home":
      return boxes[0];
    case "End":
      return boxes.at(-1);
    case "Enter":
    case " ":
      return "toggle";
    default:
      return undefined;
  }
}

// The paper's figure of a Fischer-Ladner tree: the witness as first children and next siblings, with each node's
// counters, built from the leaves up. A node stands in the row of the round that adds it, which is its height.
import type { BinaryNode, Dissection } from "../../wasm/results.ts";
import { shape } from "../tree/shapes.ts";
import { render } from "../tree/view.ts";
import { fill, h } from "../ui/dom.ts";
import { counted, shortened } from "../ui/words.ts";
import { note } from "./context.ts";

const mostCountersShown = 3;
const columnWidth = 104;
const rowLabelWidth = 64;
const rowGap = 22;

interface Placed extends BinaryNode {
  round: number;
  column: number;
  /** The move that leads to it from above. */
  way?: "first" | "next";
  upper?: Placed;
}

/** A node lies above the middle of what hangs from it. Those come later in the list, so one pass each way is enough. */
function place(nodes: BinaryNode[]) {
  const placed = nodes.map((node): Placed => ({ ...node, round: 1, column: 0 }));
  const lower = (node: Placed) =>
    (["first", "next"] as const).flatMap((way) => {
      const other = placed[node[way] ?? -1];
      return other ? Object.assign(other, { way, upper: node }) : [];
    });
  let columns = 0;
  for (const node of placed) if (lower(node).length === 0) node.column = columns++;
  for (const node of placed.toReversed()) {
    const below = lower(node);
    if (below.length === 0) continue;
    node.round = 1 + Math.max(...below.map(({ round }) => round));
    node.column = below.reduce((sum, { column }) => sum + column, 0) / below.length;
  }
  return { placed, columns, rounds: placed[0]?.round ?? 1 };
}

function storyOf(round: number, rounds: number, added: number) {
  if (round === 1) return `Round 1 starts from the nodes with no first child and no next sibling: ${added} here.`;
  if (round === rounds)
    return `Round ${round} puts the document node on top. The goal holds there, so the search ends.`;
  return `Round ${round} adds ${counted(added, "node")} above what is built. Each agrees with the formulas and counters below it.`;
}

export function binaryTree({ nodes, lean, counters, equations }: Dissection) {
  const { placed, columns, rounds } = place(nodes);
  const nodeHeight = 28 + 14 * Math.min(counters.length, mostCountersShown);
  const [width, height] = [rowLabelWidth + columns * columnWidth, rounds * (nodeHeight + rowGap) - rowGap + 8];
  const top = (round: number) => 4 + (rounds - round) * (nodeHeight + rowGap);
  const middle = ({ column }: Placed) => rowLabelWidth + (column + 0.5) * columnWidth;
  const countersOf = (node: Placed) => counters.map((name, index) => `${name} = ${node.counters[index]}`);
  const nameOf = ({ label }: Placed) => label || "no name";
  const contents = h("div", { class: "stack contents" });
  const story = h("p", { class: "note", role: "status" });

  const drawn = placed.map((node) => {
    const shown = countersOf(node).slice(0, mostCountersShown);
    const words = [h("b", {}, shortened(nameOf(node), 10)), ...shown.map((counter) => h("span", {}, counter))];
    const box = h("button", { type: "button", onclick: () => choose(node), title: nameOf(node) }, ...words);
    Object.assign(box.style, { left: `${middle(node)}px`, top: `${top(node.round)}px`, height: `${nodeHeight}px` });
    const { upper = node } = node;
    const foot = top(upper.round) + nodeHeight;
    const d = `M${middle(upper)} ${foot}C${middle(upper)} ${foot + 14} ${middle(node)} ${foot + 4} ${middle(node)} ${foot + rowGap}V${top(node.round)}`;
    return { node, box, edge: render(shape("path", { class: node.way ?? "", d: node.way ? d : "" })) };
  });
  const rows = Array.from({ length: rounds }, (_, row) =>
    render(shape("text", { x: 0, y: top(row + 1) + nodeHeight / 2 + 4 }, `Round ${row + 1}`)),
  );
  const svg = render(shape("svg", { width, height, "aria-hidden": "true" }));
  svg.append(...rows, ...drawn.map(({ edge }) => edge));
  const canvas = h("div", { class: "canvas" }, svg, ...drawn.map(({ box }) => box));
  const stage = h("div", { class: "binary", role: "group", "aria-label": "The binary tree" }, canvas);

  function choose(chosen: Placed) {
    for (const { node, box } of drawn) box.ariaPressed = String(node === chosen);
    const held = [...chosen.formulas.map((index) => lean[index]?.text ?? ""), ...countersOf(chosen)];
    const list = h(
      "ul",
      { class: "chips", "aria-label": "At the chosen node" },
      ...held.map((text) => h("li", {}, text)),
    );
    fill(contents, note(`To the algorithm, the chosen node (${nameOf(chosen)}) is this part of the lean:`), list);
  }

  function build(round: number) {
    for (const { node, box, edge } of drawn) {
      box.disabled = node.round > round;
      edge.classList.toggle("ahead", (node.upper?.round ?? 0) > round);
    }
    const added = placed.filter((node) => node.round === round);
    story.textContent = storyOf(round, rounds, added.length);
    slider.ariaValueText = `Round ${round} of ${rounds}`;
    stage.scrollTop = top(round) + nodeHeight / 2 - stage.clientHeight / 2;
    if (added[0]) choose(added[0]);
  }

  const slider = h("input", {
    type: "range",
    min: 1,
    max: rounds,
    value: rounds,
    oninput: () => build(slider.valueAsNumber),
  });
  build(rounds);
  const sums = equations.filter((equation) => counters.some((name) => equation.startsWith(`${name} = `)));
  const meanings = h("ul", { class: "chips", "aria-label": "Counters" }, ...sums.map((sum) => h("li", {}, sum)));
  const legend = note(
    "A solid edge leads to a first child, and a dashed one to a next sibling. Choose a node to see all of it.",
  );
  return {
    rounds,
    element: h(
      "div",
      { class: "stack" },
      h("label", { class: "slider" }, "Round", slider),
      story,
      stage,
      sums.length > 0 && meanings,
      legend,
      contents,
    ),
  };
}

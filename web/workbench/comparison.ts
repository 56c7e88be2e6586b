// Two versions of a schema: whether they are compatible, and each break with a document that shows it.
import type { Break, Compatibility, Direction } from "../../wasm/results.ts";
import { fill, h } from "../ui/dom.ts";
import { counted } from "../ui/words.ts";
import { sentence } from "./answer-panel.ts";
import { eventually, note } from "./context.ts";
import { fault } from "./faults.ts";
import { Figure } from "./figure.ts";

/** The first of a list starts open. */
function breakEntry(found: Break, index: number) {
  const summary = h("summary", {}, h("code", {}, found.path), ` ${found.sentence}`);
  const body = h("div", { class: "stack" });
  const ontoggle = () => {
    if (body.hasChildNodes()) return;
    fill(body, note(`Old: ${found.old}. New: ${found.new}.`), new Figure(found.witness, "here").element);
  };
  return h("li", {}, h("details", { ontoggle, open: index === 0 }, summary, body));
}

function direction(name: "backward" | "forward", { answer, breaks, doubts }: Direction) {
  const meaning =
    name === "backward"
      ? "Is every old document valid for the new schema?"
      : "Is every new document valid for the old schema?";
  const words = answer === "unknown" ? `${name}: unknown` : `${answer === "no" ? "not " : ""}${name} compatible`;
  const verdict = h("span", { class: `verdict ${answer}`, "data-answer": answer }, words);
  return h(
    "section",
    { class: "stack region", "data-direction": name },
    h("p", {}, verdict),
    note(
      `${meaning}${breaks.length > 0 ? ` No: ${counted(breaks.length, "break")}.` : answer === "yes" ? " Yes." : ""}`,
    ),
    breaks.length > 0 && h("ol", { class: "breaks" }, ...breaks.map(breakEntry)),
    ...doubts.map((doubt) => note(`Undecided: ${doubt}`)),
  );
}

export function comparisonCard(versions: { old: string; new: string }, compare: () => Promise<Compatibility>) {
  const content = eventually(async () => {
    const { summary, namespace, backward, forward, diagnostics = [] } = await compare();
    const mapping =
      namespace &&
      `The target namespace changes from ${namespace.old} to ${namespace.new}. The old schema is read as if it had the new one.`;
    return [
      // Their places are in the schemas, not in the problem's text.
      ...diagnostics.map((diagnostic) => fault({ ...diagnostic, range: undefined }, () => {})),
      sentence(summary),
      mapping ? note(mapping) : undefined,
      backward && direction("backward", backward),
      forward && direction("forward", forward),
    ];
  });
  const title = h("code", { class: "versions" }, `${versions.old} → ${versions.new}`);
  return h("section", { class: "card panel", "aria-label": "Comparison" }, title, content);
}

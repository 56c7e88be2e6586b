// How a question was solved, in the paper's terms.
import type { Statistics } from "../../wasm/results.ts";
import { h, listing } from "../ui/dom.ts";
import { counted, duration, grouped, size } from "../ui/words.ts";
import { eventually, note, type QuestionContext } from "./context.ts";

function step(heading: string, figure: string, explanation: string, ...more: (Node | false)[]) {
  const title = h("p", { class: "heading" }, heading, h("span", {}, figure));
  return h("li", {}, h("div", { class: "stack" }, title, note(explanation), ...more));
}

export function methodPanel(statistics: Statistics, context: QuestionContext) {
  const { method, signals, lean, rounds, bddNodes, classes, rules, bytes, seconds } = statistics;
  const time = step("Time", duration(seconds), `It was decided by ${method}, in ${size(bytes)} of tables.`);
  // Some questions about schemas alone are answered from their grammars.
  if (signals === 0) return h("ol", { class: "steps" }, time);
  return eventually(async () => {
    const translation = await context.ask("translate");
    const steps = [
      step(
        "Translation",
        counted(signals, "signal"),
        "The question becomes one formula, and that a set of equations on the tree's first-child and next-sibling form.",
        translation.text ? listing(translation.text.trim(), "Translation") : note(translation.reason ?? ""),
      ),
      step(
        "Lean",
        counted(lean, "bit"),
        "All that a node needs to know of its neighbours: the modal sub-formulas, and the bits of the counters.",
        translation.lean.length > 0 && listing(translation.lean.join("\n"), "Lean"),
        translation.equations.length > 0 && note("The signals that it names:"),
        translation.equations.length > 0 && listing(translation.equations.join("\n"), "Equations"),
      ),
      step(
        "Fixpoint",
        counted(rounds, "round"),
        "Trees are built from the leaves up, as sets of lean values, until a root satisfies the formula or nothing " +
          `new appears. The sets took ${counted(bddNodes, "BDD node")} at most.`,
      ),
      rules > 0 &&
        step(
          "Arithmetic",
          counted(rules, "rule"),
          `Equivalent states merge into ${grouped(classes)} classes. An integer program finds how often each rule ` +
            "between them is used, so a constant costs its digits and not its value.",
        ),
      time,
    ];
    return [h("ol", { class: "steps" }, ...steps)];
  });
}

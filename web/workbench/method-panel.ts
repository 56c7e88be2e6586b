// How a question was solved: the steps of the paper's algorithm on it, and then what the solver really did.
import type { Dissection, Result, Statistics } from "../../wasm/results.ts";
import { fill, h, listing } from "../ui/dom.ts";
import { counted, duration, grouped, size } from "../ui/words.ts";
import { binaryTree } from "./binary-tree.ts";
import { errorsOf, eventually, note, type QuestionContext } from "./context.ts";

function step(heading: string, figure: string, explanation: string, ...more: (Node | false)[]) {
  const title = h("p", { class: "heading" }, heading, h("span", {}, figure));
  return h("li", {}, h("div", { class: "stack" }, title, note(explanation), ...more));
}

/** The name of each method, and an account of its figures. */
function methodOf({ method, lean, rounds, bddNodes, classes, rules }: Statistics): [name: string, account: string] {
  switch (method) {
    case "counters":
      return [
        "the paper's fixpoint, with binary counters",
        `It builds all trees at once, as sets, in ${counted(bddNodes, "BDD node")} at most. After simplifying, ${counted(lean, "bit")} ` +
          `of the lean and the counters cross an edge. It ran ${counted(rounds, "round")}, which need not be the height of the ` +
          "witness: it may take a short cut, or go on to look for a smaller tree.",
      ];
    case "arithmetic":
      return [
        "integer arithmetic",
        `The counts are left out of the fixpoint, whose states merge into ${grouped(classes)} classes. An integer program finds ` +
          `how often to use each of ${counted(rules, "rule")} between them, so a constant costs its digits and not its value.`,
      ];
    case "search":
      return [
        "a search from the goal",
        `It works down from the root, and asks only for the subtrees that the goal needs. It examined ${counted(rounds, "demand")} ` +
          `for a subtree, found ${counted(classes, "subtree")}, and learned ${counted(rules, "clause")} about what cannot be.`,
      ];
    default:
      return [method || "simplifying the question", ""];
  }
}

function folded(summary: string, ...content: Node[]) {
  return h("details", {}, h("summary", {}, summary), h("div", { class: "stack" }, ...content));
}

function closureStep({ goal, everywhere, equations, closure, closureSize }: Dissection) {
  const demands = [`at the document node: ${goal}`, ...everywhere.map((formula) => `at every node: ${formula}`)];
  const legend = note(
    "Each X is a formula, and each N a counter, in which [f] is 1 where f holds. The name focus marks the node that " +
      "the question is about.",
  );
  return step(
    "Closure",
    counted(closureSize, "formula"),
    "It is rewritten for the binary tree, where ⟨first⟩ steps to the first child, ⟨next⟩ to the next sibling, and ⁻¹ " +
      "steps back. The closure is every part of these equations.",
    folded("The equations", legend, listing([...demands, ...equations].join("\n"), "Equations")),
    folded("The closure", listing(closure.join("\n"), "Closure")),
  );
}

function leanStep({ lean, counters, leanSize }: Dissection) {
  const entries = [...lean.map(({ text }) => text), ...counters];
  const rest = leanSize > entries.length && h("li", {}, `and ${grouped(leanSize - entries.length)} more`);
  return step(
    "Lean",
    leanSize === 1 ? "1 entry" : `${grouped(leanSize)} entries`,
    "The part of the closure from which the rest follows: names, steps, facts about the whole tree, and counters. A " +
      "node is a choice among these.",
    h("ul", { class: "chips", "aria-label": "Lean" }, ...entries.map((text) => h("li", {}, text)), rest),
  );
}

function roundsStep(dissection: Dissection, { witness, answer }: Result, byFixpoint: boolean) {
  const idea = "Trees are built from the leaves up, one level in each round, until the goal holds at the top";
  if (dissection.nodes.length > 0) {
    const { rounds, element } = binaryTree(dissection);
    const whose = byFixpoint
      ? "Of all the trees, here is the witness."
      : "Here is how it would build the same witness.";
    return step("Tree", counted(rounds, "round"), `${idea}. ${whose}`, element);
  }
  if (witness) return step("Tree", "", `${idea}. The witness is not drawn here: ${dissection.reason}.`);
  const end = answer === "unknown" || answer === "unbounded" ? "" : " Here there is no such tree.";
  return step("Tree", "", `${idea}, or a round adds nothing new.${end}`);
}

export function methodPanel(result: Result, statistics: Statistics, context: QuestionContext) {
  const [name, account] = methodOf(statistics);
  const byFixpoint = statistics.method === "counters";
  const cost = `It took ${duration(statistics.seconds)}, and ${size(statistics.bytes)} of tables.`;
  const lead = `${result.answer === "unknown" ? "The last method tried was" : "The answer came from"} ${name}.`;
  const head = () => h("p", { class: "sentence", "data-method": statistics.method }, lead);
  const element = h("div", { class: "stack" }, head(), note(cost));
  // Some questions about schemas alone are answered from their grammars.
  if (statistics.signals === 0) return { element };

  async function explain(alternative: number) {
    const [translation, dissection] = await Promise.all([
      context.ask("translate"),
      context.ask("dissect", { alternative, drawing: Boolean(result.witness) }),
    ]);
    const [error] = errorsOf(dissection.diagnostics);
    if (error) throw new Error(error.message);
    const steps = [
      step(
        "Translation",
        "",
        "Paths, types and grades become one formula that only moves and counts.",
        translation.text ? listing(translation.text.trim(), "Translation") : note(translation.reason ?? ""),
      ),
      closureStep(dissection),
      leanStep(dissection),
      roundsStep(dissection, result, byFixpoint),
    ];
    return [h("ol", { class: "steps" }, ...steps)];
  }

  const other =
    !byFixpoint &&
    h("p", { class: "sentence" }, "The steps below are the paper's, and were not what gave this answer.");
  let drawn: number | undefined;
  // The figure follows the witness that is chosen in the other tab.
  const onshow = () => {
    const { witness = 0 } = context.view.get();
    const steps = () => eventually(() => explain(witness));
    if (witness !== drawn)
      fill(
        element,
        head(),
        other,
        steps(),
        h("p", { class: "heading" }, "What the solver did"),
        note(`${account} ${cost}`),
      );
    drawn = witness;
  };
  return { element, onshow };
}

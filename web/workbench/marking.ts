// Whether the reader's answer to an exercise means the same as the solution, which is never shown.
import type { Region, Relation } from "../../wasm/results.ts";
import { exerciseQuestion } from "../problem/exercise.ts";
import { h } from "../ui/dom.ts";
import { errorsOf, note, working } from "./context.ts";
import { failure, showDiagnostics } from "./faults.ts";
import { Figure } from "./figure.ts";
import type { Surroundings, Work } from "./work.ts";

/** What to say of a tree that only the answer takes, and of one that only the solution takes. */
const wordings = {
  formula: [
    "Your formula holds at the marked node, but it should not.",
    "Your formula should hold at the marked node, but it does not.",
  ],
  path: [
    "From the context, your path selects the target, but it should not.",
    "From the context, your path should select the target, but it does not.",
  ],
  type: ["Your type allows this, but it should not.", "Your type should allow this, but it does not."],
};

function card(marking: string, tone: string, words: string, ...more: (Node | false)[]) {
  const verdict = h("span", { class: `verdict ${tone}`, "data-marking": marking }, words);
  return h("section", { class: "card panel stack", "aria-label": "Your answer" }, h("p", {}, verdict), ...more);
}

function cardFor({ first, second }: Required<Relation>["regions"], sort: keyof typeof wordings) {
  const difference = ({ witness }: Region, words = "") =>
    witness
      ? [h("p", { class: "sentence" }, words), new Figure(witness, sort === "path" ? "target" : "here").element]
      : [];
  const [tooMuch, tooLittle] = wordings[sort];
  if (first.answer === "no" && second.answer === "no") {
    return card("right", "yes", "correct", note("No tree of any size tells your answer from the solution."));
  }
  if (first.answer === "yes" || second.answer === "yes") {
    return card(
      "wrong",
      "no",
      "not yet",
      ...(second.answer === "yes" ? difference(second, tooMuch) : difference(first, tooLittle)),
    );
  }
  // The engine's reason could quote the solution.
  return card("unknown", "unknown", "unknown", note("Your answer could not be compared with the solution."));
}

export class Marking {
  constructor(
    private readonly solution: string,
    private readonly work: Work,
    private readonly around: Surroundings,
  ) {}

  async start(checking: boolean) {
    const { work, around } = this;
    const { output } = around;
    const splice = exerciseQuestion(around.problem().text, this.solution, around.shared?.text);
    if (!splice) {
      around.showBusy(false);
      around.editor.showDiagnostics([]);
      output.notify(note("Type your answer at the end of the text. If it is wrong, a tree will show why."));
      return output.show([]);
    }
    try {
      const { text } = splice;
      const { questions, diagnostics } = await work.ask("verdicts", { operation: "outline", text });
      showDiagnostics(errorsOf(diagnostics), splice, around);
      if (errorsOf(diagnostics).length > 0) return;
      if (!checking) return output.notify(note("Press Check, or Ctrl+Enter."));
      output.show([h("section", { class: "card panel" }, working())]);
      const question = questions.length - 1;
      const relation = await work.ask("verdicts", { operation: "relate", text, question });
      showDiagnostics(errorsOf(relation.diagnostics), splice, around);
      const marked = relation.regions && cardFor(relation.regions, questions[question]?.operands[0]?.sort ?? "formula");
      output.show(marked ? [marked] : []);
      if (marked) around.announce(marked.querySelector(".verdict")?.textContent ?? "");
    } catch (error) {
      if (work.expired) return;
      output.notify(failure(error, around.solve));
      output.show([]);
    }
  }
}

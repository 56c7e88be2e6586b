// One question: its verdict, and under it the panels that explain the answer.
import type { Progress, Result } from "../../wasm/results.ts";
import { indented } from "../tree/exports.ts";
import { fill, h } from "../ui/dom.ts";
import { type Tab, tabs } from "../ui/tabs.ts";
import { duration, grouped, shortened } from "../ui/words.ts";
import { reasonPanel, witnessPanel } from "./answer-panel.ts";
import type { Pointable, QuestionContext } from "./context.ts";
import { documentPanel } from "./document-panel.ts";
import { methodPanel } from "./method-panel.ts";
import { relationPanel } from "./relation-panel.ts";

/** What the user chose on a card, which outlasts edits of the problem. */
export interface CardState {
  open: boolean;
  tab?: string;
}

export function toneOf({ answer, met }: Result) {
  if (met === false || answer === "error") return "error";
  return answer === "unknown" ? "unknown" : answer === "no" || answer === "none" ? "no" : "yes";
}

export function wordsOf({ summary, met, expect }: Result) {
  const words = summary.replace(/\d{5,}/, grouped);
  return met === false ? `${words}, but ${expect} was expected` : words;
}

/** The start of the question on one line, without its comments and its `expect`. */
function headline({ question, quote }: QuestionContext) {
  const code = quote(question.range)
    .slice(0, 4000)
    .replace(/("[^"]*"|`[^`]*`)|#.*/g, "$1");
  return shortened(question.expect === undefined ? code : code.replace(/\sexpect\s+\S+$/, ""), 200);
}

const sampleDocument = "<a>\n  <b><c/></b>\n  <b/>\n</a>";

export class Card {
  readonly element: HTMLDetailsElement;
  result?: Result;
  /** Of the panel that is showing. */
  point?: Pointable;
  private readonly verdict = h("span", { class: "verdict working" }, "solving…");
  private readonly body = h("div", { class: "body" });

  constructor(
    readonly context: QuestionContext,
    private readonly state: CardState,
  ) {
    const question = h("code", {}, headline(context));
    const summary = h("summary", {}, this.verdict, question);
    this.element = h("details", { class: "card", open: state.open }, summary, this.body);
    this.element.addEventListener("toggle", () => {
      state.open = this.element.open;
      this.fillBody();
    });
  }

  showProgress({ phase, round, seconds }: Progress) {
    this.verdict.textContent = `${phase || "solving"}${round > 0 ? `, round ${grouped(round)}` : ""}, ${duration(seconds)}…`;
  }

  showResult(result: Result) {
    this.result = result;
    this.verdict.className = `verdict ${toneOf(result)}`;
    this.verdict.dataset.answer = result.answer;
    this.verdict.textContent = wordsOf(result);
    this.fillBody();
  }

  private fillBody() {
    if (!this.result || !this.element.open || this.body.hasChildNodes()) return;
    const entries = this.tabsFor(this.result);
    const { list, panel } = tabs("Views of the answer", entries, this.state.tab, (label) => {
      this.state.tab = label;
    });
    fill(this.body, entries.length > 1 && list, panel);
  }

  private tabsFor(result: Result) {
    const { context } = this;
    const { statistics, answer } = result;
    const { operands } = context.question;
    const tree = result.witness ?? result.candidate;
    const tab = (label: string, make: () => { element: HTMLElement; point?: Pointable }): Tab => {
      let point: Pointable | undefined;
      return {
        label,
        create() {
          const panel = make();
          point = panel.point;
          return panel.element;
        },
        onshow: () => {
          this.point = point;
        },
      };
    };
    const sample = tree?.xml && tree.xml.length < 2000 ? indented(tree.xml) : sampleDocument;
    const entries = [
      tree && tab(result.witness ? "Witness" : "Candidate", () => witnessPanel(result, tree, context)),
      !tree && tab("Why", () => ({ element: reasonPanel(result, context) })),
      operands.length === 2 &&
        result.kind !== "min" &&
        result.kind !== "max" &&
        tab("How they relate", () => ({ element: relationPanel(context) })),
      operands.some(({ sort }) => sort !== "type") && tab("On a document", () => documentPanel(context, sample)),
      statistics && tab("How it was solved", () => ({ element: methodPanel(statistics, context) })),
    ].filter((entry) => typeof entry === "object");
    return answer === "error" ? entries.slice(0, 1) : entries;
  }
}

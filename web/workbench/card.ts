// One question: its verdict, and under it the panels that explain the answer.
import type { Progress, Result } from "../../wasm/results.ts";
import { fill, h } from "../ui/dom.ts";
import { type Tab, tabs } from "../ui/tabs.ts";
import { counted, duration, grouped, shortened } from "../ui/words.ts";
import { reasonPanel, sentence, witnessPanel } from "./answer-panel.ts";
import type { Pointable, QuestionContext } from "./context.ts";
import { documentPanel } from "./document-panel.ts";
import { methodPanel } from "./method-panel.ts";
import { relationPanel } from "./relation-panel.ts";

export function toneOf({ answer, met, caveats = [] }: Result) {
  if (met === false || answer === "error") return "error";
  if (answer === "unknown") return "unknown";
  return caveats.length > 0 ? "qualified" : answer === "no" || answer === "none" ? "no" : "yes";
}

export function wordsOf({ summary, met, expect, caveats = [] }: Result) {
  const but = caveats.length > 0 ? `, with ${counted(caveats.length, "caveat")}` : "";
  const words = summary.replace(/\d{5,}/, grouped) + but;
  return met === false ? `${words}, but ${expect} was expected` : words;
}

/** The start of the question on one line, without its comments and its `expect`. */
function headline({ question, quote }: QuestionContext) {
  const code = quote(question.range)
    .slice(0, 4000)
    .replace(/("[^"]*"|`[^`]*`)|#.*/g, "$1");
  return shortened(question.expect === undefined ? code : code.replace(/\sexpect\s+\S+$/, ""), 200);
}

/** What was left out, which could change the answer. */
export function caveatList(caveats: string[] = []) {
  const entries = caveats.map((caveat) => h("li", {}, sentence(caveat)));
  return entries.length > 0 && h("ul", { class: "caveats", "aria-label": "Caveats" }, ...entries);
}

export class Card {
  readonly element: HTMLDetailsElement;
  result?: Result;
  /** Of the panel that is showing. */
  point?: Pointable;
  private readonly verdict = h("span", { class: "verdict working" }, "solving…");
  private readonly body = h("div", { class: "body" });

  constructor(
    readonly context: QuestionContext,
    open: boolean,
  ) {
    const question = h("code", {}, headline(context));
    const summary = h("summary", {}, this.verdict, question);
    this.element = h("details", { class: "card", open }, summary, this.body);
    this.element.addEventListener("toggle", () => this.fillBody());
  }

  /** Takes the result back, as the question is solved again. */
  reset() {
    this.result = undefined;
    this.point = undefined;
    this.verdict.className = "verdict working";
    this.verdict.removeAttribute("data-answer");
    this.verdict.textContent = "solving…";
    fill(this.body);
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
    const { view } = this.context;
    const { list, panel } = tabs("Views of the answer", entries, view.get().tab, (tab) => view.set({ tab }));
    fill(this.body, caveatList(this.result.caveats), entries.length > 1 && list, panel);
  }

  private tabsFor(result: Result) {
    const { context } = this;
    const { statistics, answer } = result;
    const { operands } = context.question;
    const tree = result.witness ?? result.candidate;
    const tab = (
      id: string,
      label: string,
      make: () => { element: HTMLElement; point?: Pointable; onshow?(): void },
    ): Tab => {
      let panel: ReturnType<typeof make> | undefined;
      return {
        id,
        label,
        create() {
          panel = make();
          return panel.element;
        },
        onshow: () => {
          this.point = panel?.point;
          panel?.onshow?.();
        },
      };
    };
    const entries = [
      tree && tab("answer", result.witness ? "Witness" : "Candidate", () => witnessPanel(result, tree, context)),
      !tree && tab("answer", "Why", () => ({ element: reasonPanel(result, context) })),
      operands.length === 2 &&
        result.kind !== "min" &&
        result.kind !== "max" &&
        tab("relation", "How they relate", () => ({ element: relationPanel(context) })),
      operands.some(({ sort }) => sort !== "type") &&
        tab("document", "On a document", () => documentPanel(context, tree?.xml)),
      statistics && tab("method", "How it was solved", () => methodPanel(result, statistics, context)),
    ].filter((entry) => typeof entry === "object");
    return answer === "error" ? entries.slice(0, 1) : entries;
  }
}

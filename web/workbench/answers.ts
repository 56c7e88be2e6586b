// The answers to one version of the problem. When the problem changes, the workbench drops this and makes another.
import type { Client, Control } from "../../wasm/client.ts";
import type { Options, Replies, Request } from "../../wasm/requests.ts";
import type { Diagnostic, Question, Range } from "../../wasm/results.ts";
import type { Editor } from "../editor/editor.ts";
import type { Problem } from "../problem/problem.ts";
import { fill, h, messageOf } from "../ui/dom.ts";
import { Card, type CardState, toneOf, wordsOf } from "./card.ts";
import { comparisonCard } from "./comparison.ts";
import { errorsOf, isStop, note, type QuestionContext } from "./context.ts";
import { fault } from "./faults.ts";

export interface Surroundings {
  client: Client;
  editor: Editor;
  output: HTMLElement;
  cardStates: CardState[];
  document: QuestionContext["document"];
  showBusy(busy: boolean): void;
  announce(text: string): void;
}

/** Later cards start closed, so that a long file stays quick. */
const openCards = 12;

export class Answers {
  private readonly faults = h("div", { class: "stack" });
  private cards: Card[] = [];
  private shown: HTMLElement[] = [];
  private conflicts: Range[] = [];
  private work = new AbortController();
  private pending = 0;
  private expired = false;
  private pointed?: number;
  private frame = 0;

  constructor(
    private readonly problem: Problem,
    private readonly limits: Options,
    private readonly around: Surroundings,
  ) {}

  /** Parses the problem and shows its errors; then, if `solving`, answers it. */
  async start(solving: boolean) {
    const { output } = this.around;
    try {
      const { questions, diagnostics } = await this.ask({ operation: "outline", files: {} });
      const sound = errorsOf(diagnostics).length === 0;
      this.showDiagnostics(diagnostics);
      if (sound && solving) this.cards = questions.map((question, index) => this.cardFor(question, index));
      const versions = this.problem.compare;
      const compare = () => this.ask({ operation: "compare", versions });
      const idle =
        questions.length > 0 || versions ? "Press Solve, or Ctrl+Enter, for the answers." : "Answers appear here.";
      const body = [
        ...(sound && solving && versions ? [comparisonCard(versions, compare)] : []),
        ...this.cards.map(({ element }) => element),
      ];
      this.shown = body;
      fill(output, this.faults, ...body, sound && body.length === 0 && note(idle));
      if (this.cards.length > 0) await this.solve();
    } catch (error) {
      if (this.expired) return;
      const reason = isStop(error) ? "it was stopped" : messageOf(error);
      for (const card of this.cards.filter(({ result }) => !result)) {
        card.showResult({ ...card.context.question, answer: "unknown", summary: "unknown", reason });
      }
      this.showVerdicts();
      if (this.cards.length === 0) fill(output, h("p", { class: "fault", role: "alert" }, reason));
    }
  }

  stop() {
    this.work.abort();
    this.work = new AbortController();
  }

  expire() {
    this.expired = true;
    this.work.abort();
    cancelAnimationFrame(this.frame);
    this.around.showBusy(false);
    // They stay, dimmed, until the next answers come, but are no longer answers.
    for (const element of this.shown) {
      element.inert = true;
      for (const name of ["data-answer", "data-witness"]) {
        for (const marked of element.querySelectorAll(`[${name}]`)) marked.removeAttribute(name);
      }
    }
  }

  /** A question's own text lights its card; a definition lights every card that uses it. */
  async point(offset: number | undefined) {
    if (offset === this.pointed || this.expired) return;
    this.pointed = offset;
    const at = offset ?? -1;
    const owner = this.cards.find(
      ({ context: { question } }) => question.range.begin.offset <= at && at < question.range.end.offset,
    );
    const ranges = await Promise.all(
      this.cards.map((card) => card.point?.(!owner || card === owner ? offset : undefined)),
    );
    if (offset === this.pointed && !this.expired) this.around.editor.showPointed(ranges.find(Boolean));
  }

  private async solve() {
    const { diagnostics, results } = await this.ask(
      { operation: "solve" },
      {
        onProgress: (progress) => this.cards[progress.question]?.showProgress(progress),
        onResult: (result, index) => {
          this.cards[index]?.showResult(result);
          this.showVerdicts();
        },
      },
    );
    this.showDiagnostics(diagnostics);
    for (const card of this.cards) if (!card.result) card.element.remove();
    if (results.length > 0) this.around.announce(results.slice(0, openCards).map(wordsOf).join("; "));
  }

  private async ask<Operation extends keyof Replies>(
    request: Partial<Request<Operation>> & { operation: Operation },
    control: Control = {},
  ) {
    const { text, files } = this.problem;
    const signal = AbortSignal.any([this.work.signal, ...(control.signal ? [control.signal] : [])]);
    signal.throwIfAborted();
    this.pending++;
    this.around.showBusy(true);
    try {
      return await this.around.client.call({ text, files, ...this.limits, ...request }, { ...control, signal });
    } finally {
      if (--this.pending === 0 && !this.expired) this.around.showBusy(false);
    }
  }

  private cardFor(question: Question, index: number) {
    const { editor, cardStates, document } = this.around;
    cardStates[index] ??= { open: index < openCards };
    const context: QuestionContext = {
      question,
      document,
      ask: (operation, more, signal) => this.ask({ ...more, operation, question: index }, { signal }),
      quote: ({ begin, end }) => this.problem.text.slice(begin.offset, end.offset),
      select: (range) => editor.select(range),
      markConflict: (ranges) => {
        this.conflicts = [...this.conflicts, ...ranges];
        editor.showConflicts(this.conflicts);
      },
    };
    return new Card(context, cardStates[index]);
  }

  private showDiagnostics(diagnostics: Diagnostic[] = []) {
    const { editor, announce } = this.around;
    editor.showDiagnostics(diagnostics);
    fill(this.faults, ...diagnostics.map((diagnostic) => fault(diagnostic, (range) => editor.select(range))));
    const [error] = errorsOf(diagnostics);
    if (error) announce(`Error: ${error.message}`);
  }

  private showVerdicts() {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => {
      const verdicts = this.cards.flatMap(({ result, element }) => {
        const onclick = () => {
          element.open = true;
          element.scrollIntoView({ block: "nearest" });
        };
        return result ? { offset: result.range.end.offset, text: wordsOf(result), tone: toneOf(result), onclick } : [];
      });
      this.around.editor.showVerdicts(verdicts);
    });
  }
}

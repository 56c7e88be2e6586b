// The answers to one version of the problem: a card for each question.
import type { Question, Range, Result } from "../../wasm/results.ts";
import type { View } from "../problem/problem.ts";
import { asPrelude, Splice } from "../problem/splice.ts";
import { hasSchemaCards, schemaCards } from "../schemas/cards.ts";
import { messageOf } from "../ui/dom.ts";
import { Card, toneOf, wordsOf } from "./card.ts";
import { errorsOf, isStop, note, type QuestionContext } from "./context.ts";
import { failure, showDiagnostics } from "./faults.ts";
import type { Surroundings, Work } from "./work.ts";

/** Later cards start closed, so that a long file stays quick. */
const openCards = 12;
/** After a stop, each later question gets this long, so that the easy ones are still answered. */
const secondsAfterStop = 1;

export class Answers {
  private readonly splice: Splice;
  private readonly documentWatchers: (() => void)[] = [];
  private cards: Card[] = [];
  private conflicts: Range[] = [];
  private pointed?: number;
  private frame = 0;

  constructor(
    private readonly work: Work,
    private readonly around: Surroundings,
  ) {
    this.splice = new Splice(around.problem().text, [[0, asPrelude(around.shared?.text)]]);
  }

  /** Parses the problem and shows its errors; then, if `solving`, answers it. */
  async start(solving: boolean) {
    const { work, around } = this;
    const { text } = this.splice;
    try {
      const { questions, diagnostics } = await work.ask("verdicts", { operation: "outline", text });
      showDiagnostics(diagnostics, this.splice, around);
      if (errorsOf(diagnostics).length > 0) return;
      if (questions.length === 0 && !hasSchemaCards(around.problem())) {
        around.output.notify(note("Answers appear here."));
        return around.output.show([]);
      }
      if (!solving) return around.output.notify(note("Press Solve, or Ctrl+Enter, for the answers."));
      this.cards = questions.map((question, index) => this.cardFor(question, index));
      around.output.show([...schemaCards(text, work, around), ...this.cards.map(({ element }) => element)]);
    } catch (error) {
      if (!work.expired) around.output.notify(failure(error, around.solve));
      return;
    }
    if (this.cards.length > 0) await this.solveAll();
  }

  /** A question's own text lights its card; a definition lights every card that uses it. */
  async point(own: number | undefined) {
    const offset = own === undefined ? own : this.splice.outerOffset(own);
    if (offset === this.pointed || this.work.expired) return;
    this.pointed = offset;
    const at = offset ?? -1;
    const owner = this.cards.find(
      ({ context: { question } }) => question.range.begin.offset <= at && at < question.range.end.offset,
    );
    const ranges = await Promise.all(
      this.cards.map((card) => card.point?.(!owner || card === owner ? offset : undefined)),
    );
    const range = ranges.find(Boolean);
    if (offset === this.pointed && !this.work.expired)
      this.around.editor.showPointed(range && this.splice.ownRange(range));
  }

  private async solveAll() {
    try {
      const { diagnostics, results } = await this.work.ask(
        "verdicts",
        { operation: "solve", text: this.splice.text },
        {
          onProgress: (progress) => this.cards[progress.question]?.showProgress(progress),
          onResult: (result, index) => this.showResult(index, result),
        },
      );
      showDiagnostics(diagnostics, this.splice, this.around);
      for (const card of this.cards) if (!card.result) card.element.remove();
      if (results.length > 0) this.around.announce(results.slice(0, openCards).map(wordsOf).join("; "));
    } catch (error) {
      const [running, ...later] = this.cards.flatMap(({ result }, index) => (result ? [] : index));
      if (running !== undefined) this.giveUp(running, error);
      let stopped = false;
      for (const index of later) {
        if (stopped || this.work.abandoned) this.giveUp(index, error);
        else stopped = !(await this.solveOne(index, isStop(error) ? secondsAfterStop : this.work.options.timeout));
      }
    }
  }

  /** Says whether the engine came to an end. */
  private async solveOne(question: number, timeout: number | undefined) {
    try {
      const { results, diagnostics } = await this.work.ask(
        "verdicts",
        { operation: "solve", text: this.splice.text, question, timeout },
        { onProgress: (progress) => this.cards[question]?.showProgress(progress) },
      );
      if (errorsOf(diagnostics).length > 0) showDiagnostics(diagnostics, this.splice, this.around);
      if (!results[0]) throw new Error(errorsOf(diagnostics)[0]?.message);
      this.showResult(question, results[0]);
      return true;
    } catch (error) {
      this.giveUp(question, error);
      return false;
    }
  }

  private giveUp(index: number, error: unknown) {
    const question = this.cards[index]?.context.question;
    const reason = isStop(error) ? "it was stopped" : messageOf(error);
    if (question) this.showResult(index, { ...question, answer: "unknown", summary: "unknown", reason });
  }

  private cardFor(question: Question, index: number) {
    const { around, splice, work } = this;
    const context: QuestionContext = {
      question,
      ask: (operation, more, signal) =>
        work.ask("tabs", { ...more, operation, text: splice.text, question: index }, { signal }),
      quote: ({ begin, end }) => splice.text.slice(begin.offset, end.offset),
      select: (range) => around.editor.select(splice.ownRange(range)),
      markConflict: (ranges) => {
        this.conflicts = [...this.conflicts, ...ranges.map((range) => splice.ownRange(range))];
        around.editor.showConflicts(this.conflicts);
      },
      document: {
        get: () => around.problem().document,
        set: (xml) => {
          around.keepDocument(xml);
          for (const watcher of this.documentWatchers) watcher();
        },
        watch: (watcher) => this.documentWatchers.push(watcher),
      },
      view: { get: () => around.problem().views?.[index] ?? {}, set: (changes) => this.keepView(index, changes) },
      retry: () => {
        this.cards[index]?.reset();
        this.cards[index]?.element.querySelector("summary")?.focus();
        this.solveOne(index, work.options.timeout);
      },
    };
    return new Card(context, index < openCards);
  }

  /** Only what differs from a fresh card is kept, so that most links hold nothing of it. */
  private keepView(index: number, changes: View) {
    const { [index]: before, ...others } = this.around.problem().views ?? {};
    const { tab = "answer", witness = 0 } = { ...before, ...changes };
    const view = { ...(tab !== "answer" && { tab }), ...(witness > 0 && { witness }) };
    const views = { ...others, ...(Object.keys(view).length > 0 && { [index]: view }) };
    if (!this.work.expired) this.around.keepViews(Object.keys(views).length > 0 ? views : undefined);
  }

  private showResult(index: number, result: Result) {
    if (this.work.expired) return;
    this.cards[index]?.showResult(result);
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.work.expired || this.showVerdicts());
  }

  private showVerdicts() {
    const verdicts = this.cards.flatMap(({ result, element }) => {
      if (!result) return [];
      const onclick = () => {
        element.open = true;
        element.scrollIntoView({ block: "nearest" });
      };
      const offset = this.splice.ownOffset(result.range.end.offset);
      return { offset, text: wordsOf(result), tone: toneOf(result), onclick };
    });
    this.around.editor.showVerdicts(verdicts);
  }
}

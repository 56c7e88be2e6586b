import type { Replies, Request } from "../../wasm/requests.ts";
import type { Diagnostic, Question, Range } from "../../wasm/results.ts";
import type { View } from "../problem/problem.ts";
import { button, fill, h, messageOf } from "../ui/dom.ts";

/** What the panels of one question need from the workbench. */
export interface QuestionContext {
  question: Question;
  /** Asks the engine about this question. It rejects when the user stops the work or edits the problem. */
  ask<Operation extends keyof Replies>(
    operation: Operation,
    more?: Partial<Request>,
    signal?: AbortSignal,
  ): Promise<Replies[Operation]>;
  quote(range: Range): string;
  select(range: Range): void;
  markConflict(ranges: Range[]): void;
  /** The one document of the problem. Each watcher is called when it changes. */
  document: { get(): string | undefined; set(xml: string): void; watch(onchange: () => void): void };
  /** What is chosen on the question's card, which a link keeps. */
  view: { get(): View; set(changes: View): void };
  /** Solves the question again. */
  retry(): void;
}

/** A panel whose tree can show where the part of the question at an offset holds. It gives that part's range. */
export type Pointable = (offset: number | undefined) => Promise<Range | undefined> | Range | undefined;

export function isStop(error: unknown) {
  return error instanceof DOMException && error.name === "AbortError";
}

export function note(text: string) {
  return h("p", { class: "note" }, text);
}

export function working() {
  return h("p", { class: "note working" }, "Working…");
}

/** An element that shows what `load` gives once it has it, and offers another try if that fails or is stopped. */
export function eventually(load: () => Promise<(Node | false | undefined)[]>) {
  const element = h("div", { class: "stack" });
  const start = () => {
    fill(element, working());
    load().then(
      (children) => fill(element, ...children),
      (error) => fill(element, note(isStop(error) ? "Stopped." : messageOf(error)), button("Try again", start)),
    );
  };
  start();
  return element;
}

export function errorsOf(diagnostics: Diagnostic[] = []) {
  return diagnostics.filter(({ severity }) => severity !== "warning");
}

export function placeOf({ file, line, column }: Diagnostic) {
  return [file, line && `line ${line}`, line && column && `column ${column}`].filter(Boolean).join(", ");
}

/** What XPath calls the target is, for a formula, the node where it holds or fails. */
export function focusNameOf({ kind, operands }: Question) {
  if (operands.some(({ sort }) => sort === "path")) return "target";
  if (kind === "min" || kind === "max") return "condition holds";
  return kind === "valid" ? "fails here" : kind === "sat" || kind === "empty" ? "holds here" : "here";
}

// The user's text with more put into it, such as shared definitions, and the way back for the engine's places.
import type { Diagnostic, Position, Range } from "../../wasm/results.ts";

export type Insertion = [offset: number, text: string];

/** The text with its comments blanked, and its strings and paths too if `quotes` is set. Offsets stay. */
export function blanked(text: string, quotes = false) {
  return text.replace(/"[^"\n]*"|`[^`]*`|#.*/g, (part) =>
    part.startsWith("#") ? " ".repeat(part.length) : quotes ? "_".repeat(part.length) : part,
  );
}

/** Definitions, made ready to stand before another text. */
export function asPrelude(text = "") {
  const code = blanked(text).trim();
  return code === "" ? "" : `${text}\n${code.endsWith(";") ? "" : ";\n"}`;
}

export class Splice {
  /** What the engine is given. */
  readonly text: string;

  /** The insertions are in the order of their offsets. */
  constructor(
    private readonly own: string,
    private readonly insertions: Insertion[],
  ) {
    this.text = insertions.reduceRight((text, [at, more]) => text.slice(0, at) + more + text.slice(at), own);
  }

  outerOffset(offset: number) {
    return this.insertions.reduce((sum, [at, more]) => sum + (at <= offset ? more.length : 0), offset);
  }

  /** A place in an insertion becomes the place of that insertion. */
  ownOffset(outer: number) {
    return this.insertions.reduce(
      (offset, [at, more]) => (offset > at ? Math.max(at, offset - more.length) : offset),
      outer,
    );
  }

  ownRange({ begin, end }: Range): Range {
    return {
      begin: { ...begin, offset: this.ownOffset(begin.offset) },
      end: { ...end, offset: this.ownOffset(end.offset) },
    };
  }

  ownDiagnostic(diagnostic: Diagnostic): Diagnostic {
    if (!diagnostic.range || this.text === this.own) return diagnostic;
    const placed = ({ begin, end }: Range) => ({ begin: this.ownPosition(begin), end: this.ownPosition(end) });
    const range = placed(diagnostic.range);
    const [at, first = ""] = this.insertions[0] ?? [];
    const where = at === 0 && diagnostic.range.begin.offset < first.length ? "in the shared definitions: " : "";
    const notes = diagnostic.notes?.map((note) => ({ ...note, range: placed(note.range) }));
    return {
      ...diagnostic,
      message: where + diagnostic.message,
      range,
      notes,
      ...(!diagnostic.file && { line: range.begin.line, column: range.begin.column }),
    };
  }

  ownPosition(outer: Position): Position {
    const offset = this.ownOffset(outer.offset);
    const lines = this.own.slice(0, offset).split("\n");
    return { offset, line: lines.length, column: [...(lines.at(-1) ?? "")].length + 1 };
  }
}

// An exercise as a question. The reader's answer is the last statement of the text, and what stands before it is given.
import { asPrelude, blanked, type Insertion, Splice } from "./splice.ts";

/** `equivalent SOLUTION, ANSWER` after the given statements, or nothing if there is no answer yet. */
export function exerciseQuestion(text: string, solution: string, shared = "") {
  const code = blanked(text, true).trimEnd();
  const end = code.replace(/\s*;$/, "").length;
  const start = code.lastIndexOf(";", end - 1) + 1;
  const last = code.slice(start, end);
  if (/^\s*($|(let|schema|namespace|marks|labels|include|xpath|type)\s+[\p{L}\p{N}_])/u.test(last)) return undefined;

  // An answer may be written as a question: `sat` is then no part of it.
  const [lead = ""] = /^\s*(sat\s+)?/.exec(last) ?? [];
  const own = text.slice(0, start) + lead.replace("sat", "   ") + text.slice(start + lead.length);
  const { operand, under } = partsOf(solution);
  const insertions: Insertion[] = [
    [0, asPrelude(shared)],
    [start + lead.length, `equivalent ${operand}\n, `],
    [end, under],
  ];
  return new Splice(own, insertions);
}

/** A solution may end with `under T`, which then holds for the comparison. */
export function partsOf(solution: string) {
  const code = blanked(solution, true).trimEnd().replace(/\s*;$/, "");
  const at = /\sunder\s/.exec(code)?.index ?? code.length;
  return { operand: solution.slice(0, at), under: solution.slice(at, code.length) };
}

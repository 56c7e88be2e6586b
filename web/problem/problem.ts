/** Everything that a link, a draft or an example holds. */
export interface Problem {
  text: string;
  /** Schemas and what they include, by relative path. */
  files: Record<string, Uint8Array>;
  /** Two of the files, as an old and a new version of a schema. */
  compare?: { old: string; new: string };
  /** The name of a schema in the text, of which a sample is shown. */
  sample?: string;
  /** The XML that was typed to try the questions on. */
  document?: string;
  /** What is chosen on each card, by the number of its question. */
  views?: Record<number, View>;
  /** Makes it an exercise: the operand that the text's last one must be equivalent to. */
  solution?: string;
}

export interface View {
  tab?: string;
  /** Which witness, counted from 0. */
  witness?: number;
}

/** Each further witness takes a run of the solver for each before it. */
const lastWitness = 100;

/** The engine refuses a longer text, so nothing larger is worth unpacking. */
export const inputLimit = 16 * 1024 * 1024;

export function hasFiles(problem: Problem) {
  return Object.keys(problem.files).length > 0;
}

/** The fields other than the files, from stored JSON that may be damaged; nothing if there is no text. */
export function readFields(stored: unknown): Omit<Problem, "files"> | undefined {
  const { text, compare, sample, document, views, solution } = (stored ?? {}) as Partial<Problem>;
  if (typeof text !== "string") return undefined;
  return {
    text,
    ...(typeof compare?.old === "string" && typeof compare.new === "string" && { compare }),
    ...(typeof sample === "string" && { sample }),
    ...(typeof document === "string" && { document }),
    ...(views && typeof views === "object" && { views: readViews(views) }),
    ...(typeof solution === "string" && { solution }),
  };
}

function readViews(stored: Record<number, View | null>) {
  const views = Object.entries(stored).map(([question, view]) => {
    const { tab, witness = 0 } = view ?? {};
    const counts = Number.isInteger(witness) && witness > 0 && witness <= lastWitness;
    return [question, { ...(typeof tab === "string" && { tab }), ...(counts && { witness }) }];
  });
  return Object.fromEntries(views);
}

export function bytesOf({ text, files, document = "" }: Problem) {
  return Object.values(files).reduce((sum, { length }) => sum + length, text.length + document.length);
}

export function encodeFiles(texts: Record<string, string>): Problem["files"] {
  return Object.fromEntries(Object.entries(texts).map(([path, text]) => [path, new TextEncoder().encode(text)]));
}

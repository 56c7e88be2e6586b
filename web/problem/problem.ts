/** Everything that a link, a draft or an example holds. */
export interface Problem {
  text: string;
  /** Schemas and what they include, by relative path. */
  files: Record<string, Uint8Array>;
  /** Two of the files, as an old and a new version of a schema. */
  compare?: { old: string; new: string };
  /** The XML that was typed to try the questions on. */
  document?: string;
}

/** The engine refuses a longer text, so nothing larger is worth unpacking. */
export const inputLimit = 16 * 1024 * 1024;

export function hasFiles(problem: Problem) {
  return Object.keys(problem.files).length > 0;
}

/** The fields other than the files, from stored JSON that may be damaged; nothing if there is no text. */
export function readFields(stored: unknown): Omit<Problem, "files"> | undefined {
  const { text, compare, document } = (stored ?? {}) as Partial<Problem>;
  if (typeof text !== "string") return undefined;
  return {
    text,
    ...(typeof compare?.old === "string" && typeof compare.new === "string" && { compare }),
    ...(typeof document === "string" && { document }),
  };
}

export function encodeFiles(texts: Record<string, string>): Problem["files"] {
  return Object.fromEntries(Object.entries(texts).map(([path, text]) => [path, new TextEncoder().encode(text)]));
}

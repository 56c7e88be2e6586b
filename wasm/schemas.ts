// Questions about schemas alone, as schemas.hpp answers them. docs/compat.md describes the fields of a comparison.
import type { Diagnostic, Witness } from "./results.ts";

/** A file, with the clauses of its `schema` line. */
export interface SchemaFile {
  path: string;
  root?: string;
  as?: string;
  closed?: boolean;
  xsiType?: string;
}

export interface SchemaRequest {
  /** For `compare`. */
  versions?: { old: SchemaFile; new: SchemaFile };
  /** For `survey` and `sample`. */
  schema?: SchemaFile;
  /** For `sample`: with neither, it is a smallest one. */
  full?: boolean;
  seed?: number;
}

export interface Survey {
  /** Those that the schema's author is likely to mean, best first. */
  roots: { name: string; uri?: string }[];
  namespaces: { prefix: string; uri: string }[];
  diagnostics: Diagnostic[];
}

/** The breaks that one edit causes. */
export interface Change {
  id: string;
  kind: string;
  sentence: string;
  definition?: string;
  /** The place of the edit in each schema. */
  old: string;
  new: string;
  subjects: string[];
  paths: string[];
  witness: Witness;
}

export interface Direction {
  answer: string;
  changes: Change[];
  doubts: string[];
}

/** After an error, it has only `diagnostics`. */
export interface Compatibility {
  summary?: string;
  namespace?: { old: string; new: string };
  otherNamespaces?: { old: string; new: string }[];
  backward?: Direction;
  forward?: Direction;
  caveats?: string[];
  /** All of it, as Markdown. */
  report?: string;
  diagnostics?: Diagnostic[];
}

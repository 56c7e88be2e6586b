// What can be asked of the engine, and what passes between a client and its worker.
import type { Dissection, Lighting, Outline, Progress, Relation, Report, Result, Translation } from "./results.ts";
import type { RulesReport, RulesRequest } from "./rules.ts";
import type { Compatibility, SchemaRequest, Survey } from "./schemas.ts";

export interface Options {
  /** Seconds for each question; no limit by default. */
  timeout?: number;
  /** Megabytes for each question; 2,048 by default. */
  memory?: number;
  /** How counts are decided. */
  method?: "automatic" | "counters" | "arithmetic" | "search";
  /** Whether to look for a smallest witness when that costs little; true by default. */
  smallest?: boolean;
  /** Among small witnesses of one size, prefer one that branches. */
  bushy?: boolean;
  /** Try small trees against each answer that has no witness. One that refutes it is an internal error. */
  crossCheck?: boolean;
  /** n gives a witness that differs from those of 0 to n - 1, while there is one. */
  alternative?: number;
  /** Whether to say why a question has no witness. That takes several more runs of the solver. */
  explain?: boolean;
  /** Schemas and what they include, by the path that the problem uses. Each `catalog.xml` is used as an XML catalog. */
  files?: Record<string, string | Uint8Array>;
  /** Under Node only: a folder in which to look for the schemas that `files` does not have. */
  directory?: string;
}

export interface Listeners {
  /** Called about ten times a second while a question takes long. */
  onProgress?: (progress: Progress) => void;
  /** Called with each result as soon as it is known. Questions are counted from 0. */
  onResult?: (result: Result, question: number) => void;
}

export interface SolveOptions extends Options, Listeners {
  /** Stops the work at once; the promise then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface Replies {
  solve: Report;
  outline: Outline;
  relate: Relation;
  light: Lighting;
  translate: Translation;
  dissect: Dissection;
  compare: Compatibility;
  sample: Report;
  survey: Survey;
  rules: RulesReport;
}

export interface Request<Operation extends keyof Replies = keyof Replies> extends Options, SchemaRequest, RulesRequest {
  operation: Operation;
  text: string;
  /** The one question that is meant, counted from 0. */
  question?: number;
  /** Whether to send each result by itself, before the reply. */
  streaming?: boolean;
  /** For `light`: XML to use in place of the witness. */
  document?: string;
  /** For `dissect`: whether to solve the question, and give the nodes of its witness. */
  drawing?: boolean;
}

/** Replies travel as JSON text, which is cheaper to copy than the objects. A `spent` worker is not used again. */
export type WorkerMessage =
  | { type: "progress"; json: string }
  | { type: "result"; json: string; question: number }
  | { type: "reply"; json: string; spent: boolean }
  | { type: "failure"; message: string };

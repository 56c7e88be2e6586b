// The engine's JSON, as docs/command-line.md describes it. Numbers that can be large are strings.

export interface Position {
  line: number;
  column: number;
  /** In UTF-16 units, with one for each line end. */
  offset: number;
}

export interface Range {
  begin: Position;
  end: Position;
}

export interface Diagnostic {
  severity: "error" | "warning" | "internal";
  message: string;
  range?: Range;
  /** For a fault in another file; `line` and `column` are then in that file. */
  file?: string;
  line?: number;
  column?: number;
  notes?: { message: string; range: Range }[];
}

export interface NodeItem {
  labels: string[];
  namespace?: string;
  attributes?: Record<string, string>;
  children?: Item[];
  focus?: true;
  focus_attribute?: string;
  context?: true;
}

export type Item =
  | NodeItem
  | { text: string; focus?: true }
  | { comment: string; focus?: true }
  | { instruction: string; value: string; focus?: true }
  | { repeat: string; items: Item[] }
  | { nest: string; around: Item[]; items: Item[] }
  | { hole: true }
  | { use: string };

export interface Witness {
  /** How many elements it has. */
  nodes: string;
  /** True only if no witness has fewer. */
  minimal: boolean;
  forest: Item[];
  defs?: Record<string, Item[]>;
  focus_document?: true;
  xml?: string;
  /** Why there is no `xml`, in XML mode. */
  no_xml?: string;
}

export interface Statistics {
  method: string;
  signals: number;
  lean: number;
  rounds: number;
  bddNodes: number;
  classes: number;
  rules: number;
  bytes: number;
  seconds: number;
}

export interface Question {
  kind: "sat" | "valid" | "empty" | "contained" | "equivalent" | "min" | "max";
  range: Range;
  operands: { sort: "formula" | "path" | "type"; range: Range }[];
  expect?: string;
}

export interface Explanation {
  sentence?: string;
  /** The parts that conflict, or the step at which a path selects nothing any more. */
  ranges: Range[];
  /** Whether each of them is known to be needed. */
  minimal: boolean;
  suggestion?: string;
}

export interface Result extends Question {
  /** `yes`, `no`, a number, `unbounded`, `none`, `unknown` or `error`. */
  answer: string;
  /** The answer in plain words. */
  summary: string;
  reason?: string;
  /** Whether `expect` was met. */
  met?: boolean;
  witness?: Witness;
  /** For `unknown`: a tree that could not be confirmed. */
  candidate?: Witness;
  /** What the witness shows. */
  sentence?: string;
  /** Why there is no witness, if `explain` was set. */
  explanation?: Explanation;
  statistics?: Statistics;
  /** Each kind of document that was left out, and could change the answer. */
  caveats?: string[];
}

export interface Report {
  /** One for each question; none if the text has an error. */
  results: Result[];
  diagnostics?: Diagnostic[];
}

export interface Progress {
  /** Counted from 0. */
  question: number;
  phase: string;
  round: number;
  bytes: number;
  seconds: number;
}

export interface Outline {
  questions: Question[];
  diagnostics?: Diagnostic[];
}

/** Whether anything lies in one region of two operands. */
export type Region = Pick<Result, "answer" | "reason" | "witness" | "sentence">;

export interface Relation {
  relation: string;
  summary: string;
  /** Absent after an error. */
  regions?: Record<"first" | "both" | "second", Region>;
  diagnostics?: Diagnostic[];
}

/** Where one part of a question holds. Elements are numbered in the order of the drawing. */
export interface Part {
  range: Range;
  count: string;
  nodes: number[];
  /** Those where it holds in some copies only. */
  partly: number[];
  /** Whether the part is a path, and these are the nodes that it selects. */
  selects: boolean;
  /** The same two lists for the other kinds of node, which are numbered apart, from 0 for the document node. */
  others: number[];
  othersPartly: number[];
  /** Why it has no value. */
  reason?: string;
}

export interface Lighting {
  witness?: Witness;
  parts: Part[];
  diagnostics?: Diagnostic[];
}

export interface Translation {
  text?: string;
  /** Why there is no text. */
  reason?: string;
  lean: string[];
  /** Of the signals that the lean names. */
  equations: string[];
}

/** A node of the tree of first children and next siblings. */
export interface BinaryNode {
  label?: string;
  first?: number;
  next?: number;
  /** The formulas of the lean that hold here, and the value of each counter. */
  formulas: number[];
  counters: string[];
}

/** A question as the paper's algorithm sees it. Long lists are cut short. */
export interface Dissection {
  goal?: string;
  everywhere: string[];
  equations: string[];
  closure: string[];
  closureSize: number;
  lean: { kind: "name" | "step" | "whole"; text: string }[];
  counters: string[];
  leanSize: number;
  /** Of the witness, in document order from the document node. */
  nodes: BinaryNode[];
  /** Why a witness has none. */
  reason?: string;
  diagnostics?: Diagnostic[];
}

// The request about Schematron, and its reply. docs/rules.md describes the fields.
import type { Diagnostic, Witness } from "./results.ts";
import type { SchemaFile } from "./schemas.ts";

export interface RulesRequest {
  /** For `rules`: the path of the Schematron file, and the schemas whose documents count. */
  rules?: { path: string; under: SchemaFile[] };
}

export interface Assertion {
  id?: string;
  key: string;
  element: "assert" | "report";
  pattern?: string;
  context?: string;
  test?: string;
  message?: string;
  place: string;
  fires: "yes" | "no" | "unknown";
  finding?: "hidden" | "dead-context" | "dead-step" | "always" | "enforced" | "constant";
  cause?: string;
  hiddenBy?: string[];
  reason?: string;
  witness?: Witness;
}

export interface RulesReport {
  diagnostics: Diagnostic[];
  passes?: "yes" | "no" | "unknown";
  summary: string[];
  caveats: string[];
  assertions: Assertion[];
}

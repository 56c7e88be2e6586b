import type { Diagnostic, Range } from "../../wasm/results.ts";
import type { Splice } from "../problem/splice.ts";
import { button, h, messageOf } from "../ui/dom.ts";
import { errorsOf, isStop, placeOf } from "./context.ts";
import type { Surroundings } from "./work.ts";

const kinds = { error: "Error", warning: "Warning", internal: "A fault in Mutlin" };

/** An error or a warning, whose place can be clicked to go there. */
export function fault(diagnostic: Diagnostic, select: (range: Range) => void) {
  const { severity, message, range, notes = [] } = diagnostic;
  const link = (label: string, to?: Range) => (to ? button(label, () => select(to), { class: "link" }) : label);
  const place = placeOf(diagnostic);
  const steps = notes.map((step) =>
    h("li", {}, link(`line ${step.range.begin.line}`, step.range), `: ${step.message}`),
  );
  return h(
    "div",
    { class: `fault ${severity}`, "data-diagnostic": severity },
    h("p", { class: "heading" }, kinds[severity], place && " at ", place && link(place, range)),
    h("p", {}, message),
    steps.length > 0 && h("ol", {}, ...steps),
  );
}

/** Shows the engine's errors and warnings, in the editor and above the answers. */
export function showDiagnostics(
  diagnostics: Diagnostic[] = [],
  splice: Splice,
  { editor, output, announce }: Surroundings,
) {
  const own = diagnostics.map((diagnostic) => splice.ownDiagnostic(diagnostic));
  editor.showDiagnostics(own);
  output.notify(...own.map((diagnostic) => fault(diagnostic, (range) => editor.select(range))));
  const [error] = errorsOf(own);
  if (error) announce(`Error: ${error.message}`);
}

/** For work that was stopped, or an engine that did not run. */
export function failure(error: unknown, retry: () => void) {
  const words = h("p", { role: "alert" }, isStop(error) ? "Stopped." : messageOf(error));
  return h("div", { class: "fault stack" }, words, button("Try again", retry));
}

import type { Diagnostic, Range } from "../../wasm/results.ts";
import { button, h } from "../ui/dom.ts";
import { placeOf } from "./context.ts";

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

// What the comparison and the sample both show.
import type { Diagnostic } from "../../wasm/results.ts";
import { button, h } from "../ui/dom.ts";
import { fault } from "../workbench/faults.ts";

/** Their places are in the schemas, not in the problem's text. */
export function faultsOf(diagnostics: Diagnostic[] = []) {
  return diagnostics.map((diagnostic) => fault({ ...diagnostic, range: undefined }, () => {}));
}

/** `data-verdict` outlasts the edit that takes `data-answer` away. */
export function verdictOf(answer: string, words: string, qualified = false) {
  const tone = qualified && answer === "yes" ? "qualified" : answer;
  return h("span", { class: `verdict ${tone}`, "data-answer": answer, "data-verdict": answer }, words);
}

export function schemaCard(label: string, subject: string, close: () => void, content: HTMLElement) {
  const closer = button("×", close, {
    class: "quiet",
    "aria-label": `Dismiss the ${label.toLowerCase()}`,
    title: "Close",
  });
  const head = h("div", { class: "subject" }, h("code", { class: "versions" }, subject), closer);
  return h("section", { class: "card panel", "aria-label": label }, head, content);
}

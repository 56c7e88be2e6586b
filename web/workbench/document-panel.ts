// Where the question's formula holds, or what its path selects, in a document of the user's own.
import type { Part } from "../../wasm/results.ts";
import { button, fill, h } from "../ui/dom.ts";
import { errorsOf, focusNameOf, note, type Pointable, placeOf, type QuestionContext, working } from "./context.ts";
import { failure } from "./faults.ts";
import { Figure, type FigureView, partAt, partOf } from "./figure.ts";

const pauseMilliseconds = 200;
const longestSample = 20_000;
const plainSample = "<a>\n  <b><c/></b>\n  <b/>\n</a>";

/** Until the user gives a document, it is the witness: as it is, since indentation would be text that a path can see. */
export function documentPanel(context: QuestionContext, witnessXml = plainSample) {
  const { operands, kind } = context.question;
  const output = h("div", { class: "stack" }, working());
  const input = h("textarea", { rows: 5, spellcheck: "false", autocapitalize: "off", "aria-label": "XML document" });
  let shown: { figure: Figure; parts: Part[]; lit?: Part } | undefined;
  let view: FigureView = "Tree";
  let operand = 0;
  let work = new AbortController();
  let timer = 0;

  function light(pointed: Part | undefined) {
    const part = pointed ?? partOf(shown?.parts ?? [], operands[operand]);
    if (!shown || (part && part === shown.lit)) return;
    shown.lit = part;
    shown.figure.light(part, part ? context.quote(part.range) : "");
  }

  /** With nothing pointed at, a whole operand is lit. */
  const point: Pointable = (offset) => {
    const pointed = partAt(shown?.parts ?? [], offset);
    light(pointed);
    return pointed?.range;
  };

  const switches = (kind === "contained" || kind === "equivalent" ? ["First", "Second"] : []).map((label, index) => {
    const choose = () => {
      operand = index;
      for (const [other, element] of switches.entries()) element.ariaPressed = String(other === index);
      light(undefined);
    };
    return button(label, choose, { "aria-pressed": String(index === 0) });
  });
  const switcher =
    switches.length > 0 ? [h("div", { class: "segments", role: "group", "aria-label": "Operand" }, ...switches)] : [];

  async function evaluate() {
    work.abort();
    work = new AbortController();
    const { signal } = work;
    view = shown?.figure.view ?? view;
    shown = undefined;
    if (!input.value.trim()) return fill(output, note("Paste or type a document above."));
    try {
      const { witness, parts, diagnostics } = await context.ask("light", { document: input.value }, signal);
      const [error] = errorsOf(diagnostics);
      if (error || !witness) {
        const words = [error && placeOf({ ...error, file: undefined }), error?.message].filter(Boolean).join(": ");
        return fill(output, h("p", { class: "fault", role: "alert" }, words));
      }
      shown = { figure: new Figure(witness, focusNameOf(context.question), ...switcher), parts };
      shown.figure.listMatches();
      fill(output, shown.figure.element);
      light(undefined);
      shown.figure.showAs(view);
    } catch (error) {
      if (!signal.aborted) fill(output, failure(error, evaluate));
    }
  }

  input.value = context.document.get() ?? (witnessXml.length <= longestSample ? witnessXml.trimEnd() : plainSample);
  input.addEventListener("input", () => context.document.set(input.value));
  context.document.watch(() => {
    const xml = context.document.get() ?? "";
    if (input.value !== xml) input.value = xml;
    clearTimeout(timer);
    timer = window.setTimeout(evaluate, pauseMilliseconds);
  });
  evaluate();
  const hint = note(
    "Paste XML, or type a tree such as a(b, c). All the questions share it. A relative path starts at every element.",
  );
  return { element: h("div", { class: "stack" }, hint, input, output), point };
}

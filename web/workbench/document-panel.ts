// Where the question's formula holds in a document of the user's own.
import type { Part } from "../../wasm/results.ts";
import { fill, h, messageOf } from "../ui/dom.ts";
import { errorsOf, focusNameOf, isStop, note, type Pointable, placeOf, type QuestionContext } from "./context.ts";
import { Figure, partAt } from "./figure.ts";

const pauseMilliseconds = 200;

export function documentPanel(context: QuestionContext, sample: string) {
  const output = h("div", { class: "stack" });
  const input = h("textarea", { rows: 5, spellcheck: "false", autocapitalize: "off", "aria-label": "XML document" });
  let shown: { figure: Figure; parts: Part[] } | undefined;
  let work = new AbortController();
  let timer = 0;

  const [first] = context.question.operands;
  const isWhole = ({ range }: Part) =>
    range.begin.offset === first?.range.begin.offset && range.end.offset === first.range.end.offset;

  /** With nothing pointed at, the whole formula is lit. */
  const point: Pointable = (offset) => {
    const pointed = partAt(shown?.parts ?? [], offset);
    const part = pointed ?? shown?.parts.find(isWhole) ?? shown?.parts[0];
    shown?.figure.light(part, part ? context.quote(part.range) : "");
    return pointed?.range;
  };

  async function evaluate() {
    work.abort();
    work = new AbortController();
    shown = undefined;
    if (!input.value.trim()) return fill(output, note("Paste or type a document above."));
    try {
      const { witness, parts, diagnostics } = await context.ask("light", { document: input.value }, work.signal);
      const [error] = errorsOf(diagnostics);
      if (error || !witness)
        throw new Error(error && [placeOf({ ...error, file: undefined }), error.message].filter(Boolean).join(": "));
      shown = { figure: new Figure(witness, focusNameOf(context.question)), parts };
      fill(output, shown.figure.element);
      point(undefined);
    } catch (error) {
      fill(output, isStop(error) ? note("Stopped.") : h("p", { class: "fault", role: "alert" }, messageOf(error)));
    }
  }

  input.value = context.document.get() ?? sample;
  input.addEventListener("input", () => {
    context.document.set(input.value);
    clearTimeout(timer);
    timer = window.setTimeout(evaluate, pauseMilliseconds);
  });
  evaluate();
  const hint = note(
    "Paste or edit XML. An element's name is its label, and the nodes where the formula holds are lit.",
  );
  return { element: h("div", { class: "stack" }, hint, input, output), point };
}

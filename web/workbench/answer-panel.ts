// Why the answer is what it is: its witness, or the parts of the question that leave no room for one.
import type { Part, Result, Witness } from "../../wasm/results.ts";
import { button, fill, h, messageOf } from "../ui/dom.ts";
import { shortened } from "../ui/words.ts";
import { eventually, focusNameOf, isStop, note, type Pointable, type QuestionContext, working } from "./context.ts";
import { Figure, partAt, partOf } from "./figure.ts";

export function sentence(text: string | undefined) {
  if (!text) return undefined;
  return h(
    "p",
    { class: "sentence" },
    text.replace(/^[a-z]+ /, (word) => word[0]?.toUpperCase() + word.slice(1)),
    /[.!?]$/.test(text) ? "" : ".",
  );
}

/** Whether the question may be `sat` of a path, whose witness then shows what the path selects. */
function mayAskForPath({ question: { kind, operands }, quote }: QuestionContext) {
  return kind === "sat" && operands.some(({ range }) => /^[\s(]*(`|cpath|[\w-]{2,}$)/.test(quote(range)));
}

export function witnessPanel(result: Result, witness: Witness, context: QuestionContext) {
  const element = h("div", { class: "stack" });
  const seen = new Set([JSON.stringify(witness.forest)]);
  const another = button("Another witness", () => findAnother().catch(report));
  let figure: Figure;
  let alternative = 0;
  let parts: Promise<Part[]> | undefined;
  let pointed: number | undefined;

  function show(shown: Witness, words: string | undefined) {
    figure = new Figure(shown, focusNameOf(context.question), ...(result.witness ? [another] : []));
    parts = undefined;
    const doubt = !result.witness && note("This tree is a candidate. It could not be confirmed.");
    fill(element, sentence(words), doubt, figure.element);
    if (mayAskForPath(context)) point(undefined);
  }

  function report(error: unknown) {
    figure.say(isStop(error) ? "Stopped." : messageOf(error));
  }

  async function turnTo(wanted: number) {
    const before = alternative;
    const [next] = (await context.ask("solve", { alternative: wanted })).results;
    if (before !== alternative) return;
    if (!next?.witness || seen.has(JSON.stringify(next.witness.forest))) {
      return figure.say(next?.reason ? `No other witness: ${next.reason}` : "No other witness was found.");
    }
    seen.add(JSON.stringify(next.witness.forest));
    alternative = wanted;
    show(next.witness, next.sentence);
  }

  async function findAnother() {
    await turnTo(alternative + 1);
    context.view.set({ witness: alternative });
    another.focus();
  }

  const point: Pointable = async (offset) => {
    pointed = offset;
    if (!result.witness || (offset === undefined && !parts && !mayAskForPath(context))) return undefined;
    parts ??= context.ask("light", { alternative }).then(
      (lighting) => lighting.parts,
      () => {
        parts = undefined;
        return [];
      },
    );
    const lit = figure;
    const all = await parts;
    const part = partAt(all, pointed);
    const whole = context.question.kind === "sat" ? partOf(all, context.question.operands[0]) : undefined;
    const shown = part ?? (whole?.selects ? whole : undefined);
    lit.light(shown, shown ? context.quote(shown.range) : "");
    return part?.range;
  };

  show(witness, result.reason ?? result.sentence);
  const { witness: chosen = 0 } = context.view.get();
  if (chosen > 0 && result.witness) {
    const first = [...element.children];
    fill(element, working());
    turnTo(chosen)
      .catch(report)
      .finally(() => alternative === 0 && fill(element, ...first));
  }
  return { element, point };
}

const certainties: Record<string, string> = {
  sat: "No tree of any size has a node where this holds.",
  valid: "This holds at every node of every tree, of any size.",
  empty: "No tree of any size has anything that matches.",
  contained: "In every tree, of any size, whatever matches the first matches the second.",
  equivalent: "No tree of any size tells the two apart.",
  none: "No tree of any size meets the condition.",
  unbounded: "Whatever the number, some tree has more.",
};

/** An explanation is a courtesy: it must not hold up the questions that the user asks next. */
const explanationSeconds = 5;

export function reasonPanel({ kind, answer, reason, sentence: words }: Result, context: QuestionContext) {
  if (reason !== undefined) {
    return h("div", { class: "stack" }, sentence(reason), answer === "unknown" && button("Try again", context.retry));
  }
  const explanation = eventually(async () => {
    const { results } = await context.ask("solve", { explain: true, timeout: explanationSeconds });
    const { ranges = [], sentence: lead, suggestion } = results[0]?.explanation ?? {};
    context.markConflict(ranges);
    const parts = ranges.map((range) =>
      h(
        "li",
        {},
        button(shortened(context.quote(range), 120), () => context.select(range), { class: "conflict" }),
      ),
    );
    const list = parts.length > 0 && h("ul", { class: "parts", "aria-label": "Conflicting parts" }, ...parts);
    return [sentence(lead), list, sentence(suggestion)];
  });
  return h("div", { class: "stack" }, sentence(words ?? certainties[answer] ?? certainties[kind]), explanation);
}

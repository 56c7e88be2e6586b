// What the answers draw in the editor: verdicts beside their questions, conflicts, and the part pointed at.
import { type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import { h } from "../ui/dom.ts";

/** A set of decorations that is replaced as a whole, and that any edit clears, since it then is out of date. */
function layer() {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (current, transaction) =>
      transaction.effects.findLast((effect) => effect.is(replace))?.value ??
      (transaction.docChanged ? Decoration.none : current),
    provide: (self) => EditorView.decorations.from(self),
  });
  return {
    field,
    show(view: EditorView, decorations: Range<Decoration>[]) {
      view.dispatch({ effects: replace.of(Decoration.set(decorations, true)) });
    },
  };
}

export const verdictLayer = layer();
export const conflictLayer = layer();
export const pointerLayer = layer();

export interface Verdict {
  offset: number;
  text: string;
  tone: string;
  onclick: () => void;
}

export class VerdictWidget extends WidgetType {
  constructor(private readonly verdict: Verdict) {
    super();
  }

  override eq(other: VerdictWidget) {
    return other.verdict === this.verdict;
  }

  // The words are an attribute that CSS shows, so they are never taken for part of the problem.
  toDOM() {
    const { text, tone, onclick } = this.verdict;
    return h("span", { class: `beside ${tone}`, "data-words": text, "aria-hidden": "true", onclick });
  }
}

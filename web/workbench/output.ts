// Where the answers stand. While the user edits, nothing here gets shorter, so the place that they have scrolled to
// stays: old cards remain, dimmed, until new ones come, and each new one keeps the old one's height while it works.
import { fill, h } from "../ui/dom.ts";

export class Output {
  private readonly notices = h("div", { class: "stack notices" });
  readonly element = h("section", { class: "answers", "aria-label": "Answers", tabindex: -1 }, this.notices);
  private cards: HTMLElement[] = [];

  /** Errors and hints, above the cards. */
  notify(...notices: (HTMLElement | false)[]) {
    fill(this.notices, ...notices);
  }

  show(cards: HTMLElement[]) {
    for (const [index, card] of cards.entries()) {
      const before = this.cards[index];
      if (before) card.style.setProperty("--height-before", `${before.offsetHeight}px`);
      if (before instanceof HTMLDetailsElement && card instanceof HTMLDetailsElement) card.open = before.open;
    }
    this.cards = cards;
    fill(this.element, this.notices, ...cards);
  }

  /** The cards are no longer answers. */
  expire() {
    for (const card of this.cards) {
      card.inert = true;
      for (const name of ["data-answer", "data-witness", "data-marking"]) {
        for (const marked of card.querySelectorAll(`[${name}]`)) marked.removeAttribute(name);
      }
      for (const waiting of card.querySelectorAll(".working")) waiting.classList.replace("working", "dropped");
    }
  }

  clear() {
    this.notify();
    this.show([]);
    this.element.scrollTop = 0;
  }
}

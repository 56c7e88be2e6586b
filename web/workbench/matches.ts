// The lit nodes of a document as a list, with buttons that step through them.
import { locationOf, type Place } from "../tree/places.ts";
import { button, fill, h } from "../ui/dom.ts";
import { grouped, shortened } from "../ui/words.ts";

/** The list holds one page at a time, and follows the steps. */
const pageSize = 100;

function contentOf({ attribute, branch }: Place) {
  if (attribute) return `“${attribute.value}”`;
  const [only, second] = branch?.children() ?? [];
  if (branch?.kind === "element") return only?.kind === "text" && !second ? only.label : "";
  return branch?.kind === "document" ? "" : (branch?.label ?? "");
}

export class MatchList {
  readonly element: HTMLElement;
  private readonly list = h("ol", { "aria-label": "Matches" });
  private readonly status = h("span", { class: "note", role: "status" });
  private matches: Place[] = [];
  private current = 0;
  private page?: number;

  constructor(private readonly onchoose: (match: Place) => void) {
    const step = (label: string, by: number) =>
      button(label, () => this.choose((this.current + by + this.matches.length) % this.matches.length), {
        "aria-label": `${label} match`,
      });
    const steps = h("div", { class: "tools" }, step("Previous", -1), step("Next", 1), this.status);
    this.element = h("div", { class: "matches stack", hidden: true }, steps, this.list);
  }

  show(matches: Place[]) {
    this.matches = matches;
    this.page = undefined;
    this.element.hidden = matches.length === 0;
    this.choose(0);
  }

  private choose(index: number) {
    const match = this.matches[index];
    if (!match) return fill(this.list);
    this.current = index;
    const first = index - (index % pageSize);
    if (first !== this.page) this.fillPage(first);
    this.status.textContent = `Match ${grouped(index + 1)} of ${grouped(this.matches.length)}`;
    for (const [row, entry] of this.list.querySelectorAll("button").entries()) {
      const chosen = first + row === index;
      entry.ariaCurrent = String(chosen);
      entry.tabIndex = chosen ? 0 : -1;
      if (chosen) this.list.scrollTop = entry.offsetTop - this.list.clientHeight / 2 + entry.offsetHeight / 2;
    }
    this.onchoose(match);
  }

  private fillPage(first: number) {
    const entry = (match: Place, row: number) => {
      const words = [h("code", {}, locationOf(match)), h("span", { class: "note" }, shortened(contentOf(match), 60))];
      return h("li", {}, h("button", { type: "button", onclick: () => this.choose(first + row) }, ...words));
    };
    this.page = first;
    fill(this.list, ...this.matches.slice(first, first + pageSize).map(entry));
  }
}

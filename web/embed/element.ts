// <mutlin-example>. It shows its own content until it comes into sight, and only then loads the editor and the engine.
import type { Problem } from "../problem/problem.ts";
import { button, h, messageOf } from "../ui/dom.ts";
import { type Example, sharedOf } from "./example.ts";
import { readExample } from "./markup.ts";

/** Makes a shadow root a live example, and gives the function that stops its work. */
export type Mount = (root: ShadowRoot, example: Example, shared?: Problem) => () => void;

/** An example that cannot be read shares nothing, and reports that itself. */
function examplesOfPage() {
  return [...document.querySelectorAll("mutlin-example")].flatMap((element) => {
    try {
      return element.hasAttribute("shared") || element.textContent?.includes("#|") ? readExample(element) : [];
    } catch {
      return [];
    }
  });
}

export function defineExample(load: () => Promise<Mount>) {
  if (typeof customElements === "undefined" || customElements.get("mutlin-example")) return;
  let loading: Promise<Mount> | undefined;

  class ExampleElement extends HTMLElement {
    private readonly watcher = new IntersectionObserver(
      (entries) => entries.some(({ isIntersecting }) => isIntersecting) && this.wake(),
      { rootMargin: "200px" },
    );
    private stop?: () => void;
    private awake = false;
    private complaint?: HTMLElement;

    connectedCallback() {
      // While the page is being parsed, the element may not have all of its text yet.
      if (document.readyState === "loading") addEventListener("DOMContentLoaded", () => this.connectedCallback());
      else if (!this.awake) this.watcher.observe(this);
    }

    disconnectedCallback() {
      this.watcher.disconnect();
      this.stop?.();
    }

    private async wake() {
      this.watcher.disconnect();
      this.awake = true;
      this.complaint?.remove();
      let example: Example | undefined;
      try {
        if (this.dataset.fault) throw new Error(this.dataset.fault);
        example = readExample(this);
        loading ??= load();
        const mount = await loading;
        this.stop = mount(this.shadowRoot ?? this.attachShadow({ mode: "open" }), example, sharedOf(examplesOfPage()));
      } catch (error) {
        if (example) loading = undefined;
        const retry = example && button("Try again", () => this.wake());
        this.complaint = h("p", {}, `This example cannot be run here: ${messageOf(error)} `, retry);
        this.append(this.complaint);
      }
    }
  }
  customElements.define("mutlin-example", ExampleElement);
}

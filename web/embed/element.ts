// <mutlin-example>. It shows its own content until it comes into sight, and only then loads the editor and the engine.
import type { Problem } from "../problem/problem.ts";
import { readExample } from "./markup.ts";

/** Makes a shadow root a live example, and gives the function that stops its work. */
export type Mount = (root: ShadowRoot, problem: Problem) => () => void;

export function defineExample(load: () => Promise<Mount>) {
  if (typeof customElements === "undefined" || customElements.get("mutlin-example")) return;
  let loading: Promise<Mount> | undefined;

  class Example extends HTMLElement {
    private readonly watcher = new IntersectionObserver(
      (entries) => entries.some(({ isIntersecting }) => isIntersecting) && this.wake(),
      { rootMargin: "200px" },
    );
    private stop?: () => void;
    private awake = false;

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
      try {
        const problem = readExample(this);
        loading ??= load();
        const mount = await loading;
        this.stop = mount(this.attachShadow({ mode: "open" }), problem);
      } catch (error) {
        loading = undefined;
        const note = document.createElement("p");
        note.textContent = `This example cannot be run here: ${error instanceof Error ? error.message : error}`;
        this.append(note);
      }
    }
  }
  customElements.define("mutlin-example", Example);
}

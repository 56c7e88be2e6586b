import { button, h } from "./dom.ts";

/** A button that opens a few more. Escape, a choice or leaving closes it. */
export function menu(label: string, choices: [label: string, act: () => void][]) {
  const summary = h("summary", {}, label);
  const close = () => {
    element.open = false;
    summary.focus();
  };
  const entries = choices.map(([caption, act]) =>
    button(caption, () => {
      close();
      act();
    }),
  );
  const element = h("details", { class: "menu" }, summary, h("div", {}, ...entries));
  element.addEventListener("keydown", ({ key }) => key === "Escape" && close());
  element.addEventListener("focusout", ({ relatedTarget }) => {
    if (!element.contains(relatedTarget as Node)) element.open = false;
  });
  // Safari does not focus a button that is clicked, which would close the menu before the click arrives.
  element.lastElementChild?.addEventListener("mousedown", (event) => event.preventDefault());
  return element;
}

import { button, fill, h } from "./dom.ts";

export interface Tab {
  label: string;
  /** Called when the tab is first shown. */
  create: () => HTMLElement;
  onshow?: () => void;
}

/** A row of tabs and their panel, with the keys of the ARIA pattern. It starts with `chosen`, if there is such a tab. */
export function tabs(label: string, entries: Tab[], chosen?: string, onchoose?: (label: string) => void) {
  const panel = h("div", { class: "panel", role: "tabpanel" });
  const contents = new Map<Tab, HTMLElement>();
  const buttons = entries.map((entry, index) => button(entry.label, () => show(index), { role: "tab" }));
  let current = 0;

  function show(index: number) {
    const entry = entries[index];
    if (!entry) return;
    current = index;
    for (const [other, element] of buttons.entries()) {
      element.ariaSelected = String(other === index);
      element.tabIndex = other === index ? 0 : -1;
    }
    const content = contents.get(entry) ?? entry.create();
    contents.set(entry, content);
    panel.ariaLabel = entry.label;
    fill(panel, content);
    entry.onshow?.();
    onchoose?.(entry.label);
  }

  const list = h("div", { class: "tabs", role: "tablist", "aria-label": label }, ...buttons);
  list.addEventListener("keydown", (event) => {
    const next = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    show((next + entries.length) % entries.length);
    buttons[current]?.focus();
  });
  const start = entries.findIndex((entry) => entry.label === chosen);
  show(Math.max(0, start));
  return { list, panel };
}

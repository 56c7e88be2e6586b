import { button, fill, h } from "./dom.ts";

export interface Tab {
  /** Its name in links, which stays when the label is reworded. */
  id: string;
  label: string;
  /** Called when the tab is first shown. */
  create: () => HTMLElement;
  onshow?: () => void;
}

/** A row of tabs and their panel, with the keys of the ARIA pattern. It starts with `chosen`, if there is such a tab. */
export function tabs(label: string, entries: Tab[], chosen?: string, onchoose?: (id: string) => void) {
  const panel = h("div", { class: "panel", role: "tabpanel" });
  const contents = new Map<Tab, HTMLElement>();
  const buttons = entries.map((entry, index) => button(entry.label, () => choose(index), { role: "tab" }));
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
    return entry;
  }

  function choose(index: number) {
    const entry = show(index);
    if (entry) onchoose?.(entry.id);
  }

  const list = h("div", { class: "tabs", role: "tablist", "aria-label": label }, ...buttons);
  list.addEventListener("keydown", (event) => {
    const next = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    choose((next + entries.length) % entries.length);
    buttons[current]?.focus();
  });
  const start = entries.findIndex((entry) => entry.id === chosen);
  show(Math.max(0, start));
  return { list, panel };
}

import { h, picker } from "../ui/dom.ts";
import type { Settings } from "../workbench/workbench.ts";
import { openDialog } from "./dialog.ts";

// theme.ts, in the docs, reads this too.
const key = "mutlin:settings";

function stored() {
  try {
    return JSON.parse(localStorage.getItem(key) ?? "{}");
  } catch {
    return {};
  }
}

export const settings: Required<Settings> & { theme: string } = {
  live: true,
  timeout: 0,
  memory: 2048,
  method: "automatic",
  theme: "light dark",
  ...stored(),
};

export function applyTheme() {
  document.documentElement.style.colorScheme = settings.theme;
}

function update(changes: Partial<typeof settings>) {
  Object.assign(settings, changes);
  applyTheme();
  try {
    localStorage.setItem(key, JSON.stringify(settings));
  } catch {
    // Without storage, the settings last for this visit.
  }
}

const choices = {
  timeout: { 0: "None", 1: "1 second", 10: "10 seconds", 60: "1 minute" },
  memory: { 16: "16 MB", 256: "256 MB", 1024: "1 GB", 2048: "2 GB" },
  method: {
    automatic: "Whichever suits",
    counters: "Binary counters",
    arithmetic: "Integer arithmetic",
    search: "Search from the goal",
  },
  theme: { "light dark": "As the system", light: "Light", dark: "Dark" },
};

/** `solve` is called when a setting that bears on the answers has changed. */
export function showSettings(solve: () => void) {
  const live = h("input", { type: "checkbox", checked: settings.live, onchange: () => update({ live: live.checked }) });
  const choice = (label: string, name: keyof typeof choices) =>
    picker(label, Object.entries(choices[name]), String(settings[name]), (value) => {
      update({ [name]: typeof settings[name] === "number" ? Number(value) : value });
      if (name !== "theme" && settings.live) solve();
    }).element;
  openDialog(
    "Settings",
    h("label", { class: "field" }, h("span", {}, "Solve as I type"), live),
    choice("Time limit for each question", "timeout"),
    choice("Memory limit", "memory"),
    choice("Decide counts by", "method"),
    choice("Theme", "theme"),
  );
}

// Checks a Schematron file among the problem's files, under the schemas that the user ticks.
import type { Client } from "../../wasm/client.ts";
import { openDialog } from "../page/dialog.ts";
import { decodeText, entryPoints, type Files } from "../schemas/files.ts";
import { fill, h, messageOf, picker } from "../ui/dom.ts";
import { grouped } from "../ui/words.ts";
import { isStop, note, working } from "../workbench/context.ts";
import { listOf } from "./list.ts";

/** With more schemas than this, the user says which are meant. */
const mostTicked = 1;

/** Whole rule sets come before the files that they include. */
function ruleFiles(files: Files) {
  const found = Object.entries(files).filter(([path]) => /\.sch$/i.test(path));
  const isWhole = ([, bytes]: [string, Uint8Array]) => /<([\w.-]+:)?schema[\s>]/.test(decodeText(bytes));
  return (found.some(isWhole) ? found.filter(isWhole) : found).map(([path]) => path);
}

export function showRules(files: Files, client: Client, preferred: string[] = []) {
  const paths = ruleFiles(files);
  const entries = entryPoints(files);
  const output = h("div", { class: "stack" });
  let running: AbortController | undefined;

  async function check() {
    running?.abort();
    running = new AbortController();
    const status = working();
    fill(output, status);
    const under = schemas.filter(({ box }) => box.checked).map(({ path }) => ({ path, closed: closed.box.checked }));
    try {
      const report = await client.call(
        { operation: "rules", text: "", files, rules: { path: rules.select.value, under } },
        {
          signal: running.signal,
          onProgress: ({ question, phase }) => fill(status, `${phase}: ${grouped(question)} done`),
        },
      );
      fill(output, ...listOf(report));
    } catch (error) {
      if (!isStop(error)) fill(output, note(messageOf(error)));
    }
  }

  const tick = (label: string, checked: boolean) => {
    const box = h("input", { type: "checkbox", checked, onchange: check });
    return { box, element: h("label", { class: "field" }, h("span", {}, label), box) };
  };
  const first = paths.find((path) => preferred.includes(path)) ?? paths[0] ?? "";
  const rules = picker(
    "Rules",
    paths.map((path): [string, string] => [path, path]),
    first,
    check,
  );
  const schemas = entries.map((path) => ({ path, ...tick(`Under ${path}`, entries.length <= mostTicked) }));
  const closed = tick("Leave out wildcard content", false);
  const dialog = openDialog(
    "Rules",
    rules.element,
    schemas.length > 0
      ? h(
          "details",
          { open: schemas.length < 10 },
          h("summary", {}, "Which documents count"),
          ...schemas.map(({ element }) => element),
          closed.element,
        )
      : note("Every document counts. Drop the schema too, to find the rules that it makes dead."),
    output,
  );
  dialog.classList.add("wide");
  dialog.addEventListener("close", () => running?.abort());
  check();
}

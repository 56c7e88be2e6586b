// The problem's schema files: adding and removing them, and starting a question about one or two without typing.
import type { Survey } from "../../wasm/schemas.ts";
import type { Problem } from "../problem/problem.ts";
import { entryPoints, type Files, kindOf, schemasIn } from "../schemas/files.ts";
import type { Surveyor } from "../schemas/merge.ts";
import { comparisonOf, sampleOf } from "../schemas/texts.ts";
import { byVersion, earlierVersionOf, likelyPair } from "../schemas/versions.ts";
import { button, fill, h, picker } from "../ui/dom.ts";
import { size } from "../ui/words.ts";
import { errorsOf, placeOf } from "../workbench/context.ts";
import { closeDialog, openDialog } from "./dialog.ts";
import { type Arrival, picked } from "./intake.ts";

export interface SchemaActions {
  add(arrivals: Arrival[]): void;
  keep(files: Files): void;
  open(problem: Problem): void;
  survey: Surveyor;
}

/** It gives nothing if the engine does not run, and the dialog works without. */
type Look = (path: string) => Promise<Partial<Survey>>;

const mostRootsShown = 5;

function chooser(label: string, folder: boolean, add: SchemaActions["add"]) {
  const input = h("input", { type: "file", multiple: true, webkitdirectory: folder, hidden: true });
  input.addEventListener("change", () => add(picked(input.files)));
  return h(
    "span",
    {},
    button(label, () => input.click()),
    input,
  );
}

function findingOf({ roots = [], diagnostics }: Partial<Survey>) {
  const [error] = errorsOf(diagnostics);
  if (error) return `; error${placeOf(error) && ` at ${placeOf(error)}`}: ${error.message}`;
  const names = roots.slice(0, mostRootsShown).map(({ name }) => name);
  const more = roots.length > names.length ? ` and ${roots.length - names.length} more` : "";
  return diagnostics
    ? names.length > 0
      ? `; root${roots.length > 1 ? "s" : ""}: ${names.join(", ")}${more}`
      : "; no root"
    : "";
}

function fileList(files: Files, look: Look, { keep, open }: SchemaActions) {
  const entries = new Set(entryPoints(files));
  const schemas = new Set(schemasIn(files));
  // A release can have a hundred entry points, so each is read once it is scrolled to.
  const readers = new Map<Element, () => void>();
  const watcher = new IntersectionObserver((sightings) => {
    for (const { target } of sightings.filter(({ isIntersecting }) => isIntersecting)) {
      watcher.unobserve(target);
      readers.get(target)?.();
    }
  });
  const row = ([path, bytes]: [string, Uint8Array]) => {
    const role = entries.has(path) ? ", entry point" : schemas.has(path) ? ", part of another" : "";
    const about = h("span", { class: "note" }, `${kindOf(path, bytes)}, ${size(bytes.length)}${role}`);
    if (entries.has(path)) {
      readers.set(about, async () => about.append(findingOf(await look(path))));
      watcher.observe(about);
    }
    const { [path]: _, ...others } = files;
    const earlier = earlierVersionOf(path, files);
    const act = (label: string, name: string, onclick: () => void) =>
      button(label, onclick, { class: "quiet", "aria-label": name });
    return h(
      "li",
      {},
      h("span", {}, h("code", {}, path), about),
      earlier && act("Replace", `Replace ${earlier} by ${path}`, () => keep({ ...others, [earlier]: bytes })),
      schemas.has(path) &&
        act("Sample", `Sample of ${path}`, async () => open(sampleOf(files, path, await look(path)))),
      act("Remove", `Remove ${path}`, () => keep(others)),
    );
  };
  const ordered = Object.entries(files).sort(
    ([a], [b]) => Number(entries.has(b)) - Number(entries.has(a)) || byVersion(a, b),
  );
  return h("ul", { class: "rows schema-files", "aria-label": "Files" }, ...ordered.map(row));
}

function comparer(files: Files, look: Look, open: SchemaActions["open"]) {
  const entries = entryPoints(files).sort(byVersion);
  const parts = schemasIn(files)
    .filter((path) => !entries.includes(path))
    .sort(byVersion);
  const choices = [
    ...entries.map((path): [string, string] => [path, path]),
    ...parts.map((path): [string, string] => [path, `${path} (a part)`]),
  ];
  const root = picker("Root", [["", "any element"]], "");
  const offerRoots = async () => {
    const path = old.select.value;
    const { roots = [] } = await look(path);
    const chosen = root.select.value;
    const options = [...new Set(roots.map(({ name }) => name))].map((name) =>
      h("option", { value: name, selected: name === chosen }, name),
    );
    if (path === old.select.value) fill(root.select, h("option", { value: "" }, "any element"), ...options);
  };
  const [first = "", second = ""] = likelyPair(files);
  const old = picker("Old version", choices, first, offerRoots);
  const next = picker("New version", choices, second);
  const closed = h("input", { type: "checkbox" });
  const swap = () => {
    [old.select.value, next.select.value] = [next.select.value, old.select.value];
    offerRoots();
  };
  const compare = async () => {
    const version = ({ value }: HTMLSelectElement) => ({
      path: value,
      root: root.select.value,
      closed: closed.checked,
    });
    open(comparisonOf(files, version(old.select), version(next.select), await look(next.select.value)));
  };
  offerRoots();
  const closedField = h("label", { class: "field" }, h("span", {}, "Leave out wildcard content"), closed);
  return {
    fields: h(
      "section",
      { class: "stack" },
      h("h3", {}, "Compare two versions"),
      old.element,
      next.element,
      root.element,
      closedField,
    ),
    buttons: h(
      "div",
      { class: "row in-sight" },
      button("Swap", swap),
      button("Compare", compare, { class: "primary" }),
    ),
  };
}

export function showSchemas(files: Files, actions: SchemaActions) {
  const open = (problem: Problem) => {
    closeDialog();
    actions.open(problem);
  };
  const surveys = new Map<string, Promise<Partial<Survey>>>();
  const look: Look = (path) => {
    const survey = surveys.get(path) ?? actions.survey(path, files).catch(() => ({}));
    surveys.set(path, survey);
    return survey;
  };
  const hasFiles = Object.keys(files).length > 0;
  const target = h(
    "div",
    { class: hasFiles ? "target small" : "target" },
    h("p", {}, "Drop DTD, XML Schema, RELAX NG or Schematron files here, or a folder or a zip of them."),
    h("div", { class: "row" }, chooser("Pick files", false, actions.add), chooser("Pick a folder", true, actions.add)),
    !hasFiles && h("p", { class: "note" }, "They stay in your browser. A saved problem opens this way too."),
  );
  const { fields = false, buttons = false } = schemasIn(files).length > 1 ? comparer(files, look, open) : {};
  openDialog("Schemas", target, fields, hasFiles && fileList(files, look, { ...actions, open }), buttons);
}

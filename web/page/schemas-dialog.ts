// The problem's schema files: adding and removing them, and starting a question about one or two without typing.
import type { Problem } from "../problem/problem.ts";
import { button, h, picker } from "../ui/dom.ts";
import { size } from "../ui/words.ts";
import { closeDialog, openDialog } from "./dialog.ts";
import { type Arrival, decodeText, isSchema, picked } from "./intake.ts";

export interface SchemaActions {
  add(arrivals: Arrival[]): void;
  keep(files: Problem["files"]): void;
  open(problem: Problem): void;
}

function comparison(files: Problem["files"], old: string, next: string): Problem {
  const text = `# The answers list each difference between these two.
schema Old = "${old}";
schema New = "${next}";

# Add questions of your own, such as
#   empty \`//item\` under New;
`;
  return { text, files, compare: { old, new: next } };
}

function exploration(files: Problem["files"], path: string): Problem {
  const text = `schema S = "${path}";

# Unless the schema is empty, this gives a smallest valid document.
empty S;

# Ask for one that meets a condition, such as
#   sat \`//item[2]\` under S;
`;
  return { text, files };
}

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

const nameOf = (path: string) => path.replace(/.*\//, "");

/** The names of the files that another file refers to. They are parts of a schema, not whole ones. */
function includedNames(files: Problem["files"]) {
  const names = Object.entries(files).flatMap(([path, bytes]) =>
    [...decodeText(bytes).matchAll(/["'/]([\w.-]+\.(?:xsd|dtd|rng|rnc))["']/g)]
      .map(([, name]) => name)
      .filter((name) => isSchema(path) && name !== nameOf(path)),
  );
  return new Set(names);
}

/** The two files most likely to be versions of each other: whole schemas of one name, else the last two. */
function likelyPair(schemas: string[], files: Problem["files"]) {
  const included = includedNames(files);
  const whole = schemas.filter((path) => !included.has(nameOf(path)));
  const candidates = whole.length > 1 ? whole : schemas;
  const twins = candidates.map((path) => candidates.filter((other) => nameOf(other) === nameOf(path)));
  return (twins.find(({ length }) => length > 1) ?? candidates).slice(-2);
}

function comparer(schemas: string[], files: Problem["files"], open: SchemaActions["open"]) {
  const choices = schemas.map((path): [string, string] => [path, path]);
  const [first = "", second = ""] = likelyPair(schemas, files);
  const old = picker("Old version", choices, first);
  const next = picker("New version", choices, second);
  const compare = button("Compare", () => open(comparison(files, old.select.value, next.select.value)), {
    class: "primary",
  });
  return h("section", { class: "stack" }, h("h3", {}, "Compare two versions"), old.element, next.element, compare);
}

export function showSchemas(files: Problem["files"], actions: SchemaActions) {
  const open = (problem: Problem) => {
    closeDialog();
    actions.open(problem);
  };
  const rows = Object.entries(files).map(([path, bytes]) => {
    const remove = () => actions.keep(Object.fromEntries(Object.entries(files).filter(([other]) => other !== path)));
    return h(
      "li",
      {},
      h("code", {}, path),
      h("span", { class: "note" }, size(bytes.length)),
      isSchema(path) &&
        button("Sample", () => open(exploration(files, path)), { class: "quiet", "aria-label": `Sample of ${path}` }),
      button("Remove", remove, { class: "quiet", "aria-label": `Remove ${path}` }),
    );
  });
  const schemas = Object.keys(files).filter(isSchema);
  const target = h(
    "div",
    { class: "target" },
    h("p", {}, "Drop DTD, XML Schema or RELAX NG files here, or a folder or a zip of them."),
    h("div", { class: "row" }, chooser("Pick files", false, actions.add), chooser("Pick a folder", true, actions.add)),
    h("p", { class: "note" }, "They stay in your browser. A saved problem opens this way too."),
  );
  openDialog(
    "Schemas",
    target,
    rows.length > 0 && h("ul", { class: "rows", "aria-label": "Files" }, ...rows),
    schemas.length > 1 && comparer(schemas, files, open),
  );
}

// Two versions of a schema: whether they are compatible, and each change with a document that shows it.
import type { Change, Compatibility, Direction, SchemaFile } from "../../wasm/schemas.ts";
import type { CardContext } from "../schemas/cards.ts";
import { faultsOf, schemaCard, verdictOf } from "../schemas/parts.ts";
import { button, download, fill, h } from "../ui/dom.ts";
import { counted, grouped, shortened } from "../ui/words.ts";
import { sentence } from "./answer-panel.ts";
import { caveatList } from "./card.ts";
import { eventually, note } from "./context.ts";
import { Figure } from "./figure.ts";

const longestSummary = 300;
const mostListed = 200;

function listed(label: string, items: string[]) {
  const more = items.length > mostListed ? ` and ${grouped(items.length - mostListed)} more, which the report has` : "";
  return h(
    "p",
    { class: "note listed", tabindex: 0 },
    `${label}: `,
    h("code", {}, items.slice(0, mostListed).join(", ")),
    more,
  );
}

/** The first of a list starts open. */
function changeEntry(change: Change, index: number) {
  const { id, paths, subjects, definition, witness } = change;
  const reach = paths.length > 1 ? ` (${counted(paths.length, "place")})` : "";
  const brief = shortened(change.sentence, longestSummary);
  const summary = h("summary", {}, h("b", {}, `${index + 1}. `), h("code", {}, paths[0]), ` ${brief}${reach}`);
  const body = h("div", { class: "stack" });
  const ontoggle = () => {
    if (body.hasChildNodes()) return;
    fill(
      body,
      brief.endsWith("…") && sentence(change.sentence),
      note(`${definition ? `In ${definition}. ` : ""}Old: ${change.old}. New: ${change.new}. Id: ${id}`),
      subjects.length > 1 && listed(`The same for ${counted(subjects.length, "name")}`, subjects),
      paths.length > 1 && listed(counted(paths.length, "place"), paths),
      new Figure(witness, "breaks here").element,
    );
  };
  const words = [id, change.kind, change.sentence, definition, change.old, change.new, ...subjects, ...paths];
  return {
    element: h("li", {}, h("details", { ontoggle, open: index === 0 }, summary, body)),
    words: words.join(" ").toLowerCase(),
  };
}

function directionPart(name: "backward" | "forward", { answer, changes, doubts }: Direction, qualified: boolean) {
  const meaning =
    name === "backward"
      ? "Is every old document valid for the new schema?"
      : "Is every new document valid for the old schema?";
  const words = answer === "unknown" ? `${name}: unknown` : `${answer === "no" ? "not " : ""}${name} compatible`;
  const entries = changes.map(changeEntry);
  const tally = h("p", { class: "note", role: "status" });
  const filter = (wanted: string[]) => {
    for (const entry of entries) entry.element.hidden = !wanted.every((word) => entry.words.includes(word));
    const shown = entries.filter(({ element }) => !element.hidden).length;
    const no = ` No: ${counted(entries.length, "change")}${shown < entries.length ? `, ${grouped(shown)} shown` : ""}.`;
    fill(tally, meaning, entries.length > 0 ? no : answer === "yes" && " Yes.");
  };
  filter([]);
  const element = h(
    "section",
    { class: "stack region", "data-direction": name },
    h("p", {}, verdictOf(answer, words, qualified)),
    tally,
    entries.length > 0 && h("ol", { class: "breaks" }, ...entries.map((entry) => entry.element)),
    ...doubts.map((doubt) => note(`Undecided: ${doubt}`)),
  );
  return { element, filter };
}

function contentOf({
  summary,
  namespace,
  otherNamespaces = [],
  backward,
  forward,
  caveats = [],
  report = "",
  diagnostics,
}: Compatibility) {
  if (!backward || !forward) return faultsOf(diagnostics);
  const parts = [
    directionPart("backward", backward, caveats.length > 0),
    directionPart("forward", forward, caveats.length > 0),
  ];
  const oninput = () => {
    for (const { filter } of parts) filter(field.value.toLowerCase().split(/\s+/));
  };
  const field = h("input", {
    type: "search",
    placeholder: "Filter the changes",
    "aria-label": "Filter the changes",
    oninput,
  });
  const save = () => download("changes.md", new Blob([report], { type: "text/markdown" }));
  const moves = [...(namespace ? [namespace] : []), ...otherNamespaces];
  return [
    ...faultsOf(diagnostics),
    sentence(summary),
    ...moves.map((move) =>
      note(
        `The namespace changes from ${move.old || "none"} to ${move.new}. The old schema is read as if it had the new one.`,
      ),
    ),
    caveatList(caveats),
    h(
      "div",
      { class: "sift", "data-settled": true },
      backward.changes.length + forward.changes.length > 1 && field,
      button("Save the report", save),
    ),
    ...parts.map(({ element }) => element),
  ];
}

export function comparisonCard(versions: { old: SchemaFile; new: SchemaFile }, { work, close }: CardContext) {
  const content = eventually(async () =>
    contentOf(await work().ask("verdicts", { operation: "compare", text: "", versions })),
  );
  return schemaCard("Comparison", `${versions.old.path} → ${versions.new.path}`, close, content);
}

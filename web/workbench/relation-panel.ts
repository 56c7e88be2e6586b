// How two formulas, paths or types relate: a diagram of their three regions, and a witness for each.
import type { Region, Relation } from "../../wasm/results.ts";
import { h } from "../ui/dom.ts";
import { sentence } from "./answer-panel.ts";
import { errorsOf, eventually, focusNameOf, note, type QuestionContext } from "./context.ts";
import { Figure } from "./figure.ts";

const headings = { first: "Only in the first", both: "In both", second: "Only in the second" };
const names = ["first", "both", "second"] as const;

function diagram(relation: string, regions: Required<Relation>["regions"]) {
  const [first, both, second] = names.map((name) => regions[name].answer === "yes");
  if (relation === "unknown" || !((first || both) && (second || both))) return undefined;
  const form = !both ? "apart" : first && second ? "overlapping" : first ? "around" : second ? "within" : "same";
  const circle = (name: string, label: string) => h("span", { class: name, "data-label": label });
  return h("div", { class: `euler ${form}`, "aria-hidden": "true" }, circle("first", "1"), circle("second", "2"));
}

function region(name: (typeof names)[number], found: Region, focusName: string) {
  const { answer, reason, witness } = found;
  const lack = answer === "no" ? "Nothing, in any tree." : `Unknown: ${reason}`;
  return h(
    "section",
    { class: "stack region", "data-region": name },
    h("p", { class: "heading" }, headings[name]),
    ...(witness ? [sentence(found.sentence), new Figure(witness, focusName).element] : [note(lack)]),
  );
}

export function relationPanel(context: QuestionContext) {
  return eventually(async () => {
    const { relation, summary, regions, diagnostics } = await context.ask("relate");
    if (!regions) throw new Error(errorsOf(diagnostics)[0]?.message);
    const head = { class: "relation", "data-relation": relation };
    return [
      h("div", head, diagram(relation, regions), sentence(summary)),
      ...names.map((name) => region(name, regions[name], focusNameOf(context.question))),
    ];
  });
}

// The assertions of a rule set, findings first, each with its cause or with a document in which it fires.
import type { Assertion, RulesReport } from "../../wasm/rules.ts";
import { faultsOf, verdictOf } from "../schemas/parts.ts";
import { fill, h } from "../ui/dom.ts";
import { grouped, shortened } from "../ui/words.ts";
import { caveatList } from "../workbench/card.ts";
import { note } from "../workbench/context.ts";
import { Figure } from "../workbench/figure.ts";

const longestXPath = 600;
const longestName = 60;

const sections = ["Can never fire", "Always fire", "Cannot fire, but do no harm", "Undecided", "Can fire"] as const;

function sectionOf({ fires, finding }: Assertion): (typeof sections)[number] {
  if (fires === "unknown") return "Undecided";
  if (fires === "yes") return finding ? "Always fire" : "Can fire";
  return finding === "enforced" || finding === "constant" ? "Cannot fire, but do no harm" : "Can never fire";
}

function entry(assertion: Assertion, open: boolean) {
  const { id, context = "", test = "", message = "", place, fires, cause, reason, hiddenBy = [], witness } = assertion;
  const xpath = (label: string, text: string) =>
    h("p", { class: "note" }, `${label}: `, h("code", {}, shortened(text, longestXPath)));
  const about = cause ?? reason ?? message;
  const body = h("div", { class: "stack" });
  const ontoggle = () => {
    if (body.hasChildNodes()) return;
    fill(
      body,
      about !== message && message !== "" && note(message),
      xpath("Context", context),
      xpath(assertion.element === "report" ? "Reports" : "Asserts", test),
      note(`At ${place}.${hiddenBy.length > 0 ? ` Its nodes are taken at ${hiddenBy.join(" and ")}.` : ""}`),
      witness !== undefined && new Figure(witness, "fires here").element,
    );
  };
  const summary = h(
    "summary",
    {},
    h("code", {}, id ?? shortened(test, longestName)),
    ` ${shortened(about, longestXPath)}`,
  );
  return {
    element: h("li", { "data-fires": fires }, h("details", { ontoggle, open }, summary, body)),
    words: [id, context, test, message, about].join(" ").toLowerCase(),
  };
}

export function listOf({ diagnostics, passes, summary, caveats, assertions }: RulesReport) {
  if (!passes) return faultsOf(diagnostics);
  const parts = sections.flatMap((title) => {
    const members = assertions.filter((assertion) => sectionOf(assertion) === title);
    const entries = members.map((assertion, index) => entry(assertion, index === 0));
    const list = h("ol", { class: "breaks" }, ...entries.map(({ element }) => element));
    const heading = h("h3", {}, `${title} (${grouped(members.length)})`);
    return members.length > 0
      ? [{ entries, element: h("section", { class: "stack", "aria-label": title }, heading, list) }]
      : [];
  });
  const oninput = () => {
    const wanted = filter.value.toLowerCase().split(/\s+/);
    for (const { entries, element } of parts) {
      for (const each of entries) each.element.hidden = !wanted.every((word) => each.words.includes(word));
      element.hidden = entries.every((each) => each.element.hidden);
    }
  };
  const filter = h("input", {
    type: "search",
    placeholder: "Filter the assertions",
    "aria-label": "Filter the assertions",
    oninput,
  });
  const [verdict = "", ...counts] = summary;
  return [
    ...faultsOf(diagnostics),
    h("p", {}, verdictOf(passes, verdict, caveats.length > 0), ` ${counts.join(" ")}`),
    caveatList(caveats),
    h("div", { class: "sift" }, filter),
    ...parts.map(({ element }) => element),
  ];
}

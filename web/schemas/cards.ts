// The cards that follow a problem's `schema` lines: a comparison and a sample. One that has its answer is kept as it
// stands, with what the user has opened in it, for as long as its lines and the files stay the same.
import type { Problem } from "../problem/problem.ts";
import { comparisonCard } from "../workbench/comparison.ts";
import type { Surroundings, Work } from "../workbench/work.ts";
import { sampleCard } from "./sample.ts";
import { declaredSchemas, versionsIn } from "./texts.ts";

/** What such a card needs from the workbench. */
export interface CardContext {
  /** The work on the present text. It changes while the card stays. */
  work(): Work;
  close(): void;
}

interface Kept {
  key: string;
  files: Problem["files"];
  element: HTMLElement;
  work: Work;
}

const kept = new WeakMap<Surroundings, Map<string, Kept>>();

/** Undoes what the output does to a card that is out of date. */
function revive(card: HTMLElement) {
  card.inert = false;
  for (const verdict of card.querySelectorAll<HTMLElement>("[data-verdict]"))
    verdict.dataset.answer = verdict.dataset.verdict;
  for (const stage of card.querySelectorAll(".stage")) stage.toggleAttribute("data-witness", true);
}

export function hasSchemaCards({ compare, sample }: Problem) {
  return Boolean(compare || sample);
}

export function schemaCards(text: string, work: Work, around: Surroundings) {
  const problem = around.problem();
  const cards = kept.get(around) ?? new Map<string, Kept>();
  kept.set(around, cards);
  const card = <Subject>(
    field: "compare" | "sample",
    subject: Subject | undefined,
    make: (subject: Subject, context: CardContext) => HTMLElement,
  ) => {
    const before = cards.get(field);
    cards.delete(field);
    if (!subject) return [];
    const key = JSON.stringify([subject, work.options]);
    if (before?.key === key && before.files === problem.files && before.element.querySelector("[data-settled]")) {
      revive(before.element);
      before.work = work;
      cards.set(field, before);
      return [before.element];
    }
    const close = () => {
      around.change({ [field]: undefined });
      element.remove();
    };
    const element = make(subject, { work: () => cards.get(field)?.work ?? work, close });
    cards.set(field, { key, files: problem.files, element, work });
    return [element];
  };
  const schemas = declaredSchemas(text);
  return [
    ...card("compare", versionsIn(schemas, problem), comparisonCard),
    ...card("sample", problem.sample ? schemas.get(problem.sample) : undefined, sampleCard),
  ];
}

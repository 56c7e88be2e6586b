// The list of the tutorial's lessons, and the line above the editor that leads through them.
import type { Problem } from "../problem/problem.ts";
import { button, fill, h } from "../ui/dom.ts";
import { closeDialog, openDialog } from "./dialog.ts";
import { lessons, titleOf, waysIn, welcome } from "./lessons.ts";

const examples = lessons.filter(({ problem }) => problem.solution === undefined);

export function showGallery(open: (problem: Problem) => void) {
  const choice = (title: string, problem: Problem) =>
    button(title, () => {
      closeDialog();
      open(problem);
    });
  const sections = [...new Set(lessons.map(({ chapter }) => chapter))].map((name) => {
    const entries = lessons
      .filter(({ chapter }) => chapter === name)
      .map((lesson) => {
        const number = examples.indexOf(lesson) + 1;
        return h("li", number > 0 ? { value: number } : { class: "exercise" }, choice(lesson.title, lesson.problem));
      });
    return h("section", {}, h("h3", {}, name), h("ol", {}, ...entries));
  });
  const lead = h("p", { class: "note" }, "Read in order, they are a tutorial. What you have typed stays under Drafts.");
  openDialog(
    "Examples",
    lead,
    h("div", { class: "gallery" }, ...sections),
    choice("Back to the first screen", welcome),
  ).classList.add("wide");
}

export interface GuideActions {
  open(problem: Problem): void;
  /** Makes an exercise an ordinary problem. */
  leave(): void;
}

/** A text is still its lesson for as long as it keeps the title and some of the code. */
function isStill(lesson: Problem, { text, solution }: Problem) {
  const code = lesson.text.split("\n").filter((line) => line.trim() && !line.startsWith("#"));
  const keeps = (line: string) => text.includes(line.slice(0, 8));
  return (
    solution === lesson.solution &&
    (solution !== undefined || (titleOf(text) === titleOf(lesson.text) && code.some(keeps)))
  );
}

/** Fills the line above the first screen, a lesson or an exercise; for any other text it is hidden. */
export function showGuide(guide: HTMLElement, problem: Problem, { open, leave }: GuideActions) {
  const index = lessons.findIndex((lesson) => isStill(lesson.problem, problem));
  const [lesson, next] = index < 0 ? [] : lessons.slice(index, index + 2);
  const isWelcome = isStill(welcome, problem);
  const isExercise = problem.solution !== undefined;
  const way = (label: string, to: Problem, attributes = {}) => {
    const go = () => {
      open(to);
      guide.querySelector<HTMLElement>("button:last-child")?.focus();
    };
    return button(label, go, attributes);
  };
  guide.hidden = !lesson && !isWelcome && !isExercise;
  guide.classList.toggle("ways", isWelcome);
  if (guide.hidden) return fill(guide);
  if (isWelcome) return fill(guide, h("span", {}, "Start with"), ...waysIn.map(([label, to]) => way(label, to)));
  const changed = problem.text === lesson?.problem.text ? "" : ", changed";
  fill(
    guide,
    isExercise
      ? button("Leave the exercise", leave, { class: "quiet" })
      : lesson && h("span", {}, `Example ${examples.indexOf(lesson) + 1} of ${examples.length}${changed}`),
    next && way(`Next: ${next.title} →`, next.problem, { class: "quiet" }),
  );
}

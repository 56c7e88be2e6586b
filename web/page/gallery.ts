// The tutorial, built from examples/. A file's first digit is its chapter, and its first line its title.
import { encodeFiles, type Problem } from "../problem/problem.ts";
import { button, fill, h } from "../ui/dom.ts";
import { closeDialog, openDialog } from "./dialog.ts";

const chapters = ["Formulas", "Paths", "Types", "Large counts", "Schemas"];
const sources = import.meta.glob<string>("../../examples/*", { query: "?raw", import: "default", eager: true });
const texts = Object.entries(sources).map(([path, text]) => [path.replace(/.*\//, ""), text] as const);

export function filesNamedIn(text: string) {
  return encodeFiles(Object.fromEntries(texts.filter(([name]) => text.includes(`"${name}"`))));
}

const examples = texts
  .filter(([name]) => name.endsWith(".mut"))
  .map(([name, text]) => ({
    chapter: chapters[Number(name[0]) - 1],
    title: /^# (.*)/.exec(text)?.[1] ?? name,
    problem: { text, files: filesNamedIn(text) },
  }));

export const firstExample: Problem = examples[0]?.problem ?? { text: "", files: {} };

export function showGallery(open: (problem: Problem) => void) {
  const sections = chapters.map((chapter) => {
    const entries = examples.flatMap(({ title, problem, ...example }, index) => {
      const choose = () => {
        closeDialog();
        open(problem);
      };
      return example.chapter === chapter ? h("li", { value: index + 1 }, button(title, choose)) : [];
    });
    return entries.length > 0 && h("section", {}, h("h3", {}, chapter), h("ol", {}, ...entries));
  });
  const lead = h("p", { class: "note" }, "Read in order, they are a tutorial. What you have typed stays under Drafts.");
  openDialog("Examples", lead, h("div", { class: "gallery" }, ...sections)).classList.add("wide");
}

/** Fills the line above an example that leads to the next; for any other text it is hidden. */
export function showGuide(guide: HTMLElement, text: string, open: (problem: Problem) => void) {
  const index = examples.findIndex(({ problem }) => problem.text === text);
  const next = examples[index + 1];
  guide.hidden = index < 0;
  const advance = (problem: Problem) => {
    open(problem);
    guide.querySelector("button")?.focus();
  };
  fill(
    guide,
    h("span", {}, `Example ${index + 1} of ${examples.length}`),
    next && button(`Next: ${next.title} →`, () => advance(next.problem), { class: "quiet" }),
  );
}

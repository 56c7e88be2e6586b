// The first screen, and the tutorial: the files of examples/, with an exercise at the end of each chapter. A file's
// first digit is its chapter, and its first line its title.
import { encodeFiles, type Problem } from "../problem/problem.ts";

export interface Lesson {
  chapter: string;
  title: string;
  problem: Problem;
}

export const welcome: Problem = {
  text: `# Can a book have two chapters with
# a figure, and one with a table?

labels single;
sat book
  & EX{>1}(chapter & <down>figure)
  & <down>(chapter & <down>table);

# EX{>1} means "more than one child".
# Try another number.`,
  files: {},
};

const chapters = [
  {
    name: "Formulas",
    exercise: `# Exercise: children
#
# Write a formula that holds at the nodes with
# at least two children named a, and no child named b.
`,
    solution: "EX{>1} a & [down]!b",
  },
  {
    name: "Paths",
    exercise: `# Exercise: lines without a price
#
# Write an XPath, between backticks, that selects the children
# named line that have no child named price.
`,
    solution: "`line[not(price)]`",
  },
  {
    name: "Types",
    exercise: `# Exercise: a list
#
# Write type(…) for a list whose children are one title and then
# two or more items. The title and the items have no children.
`,
    solution: "type(list[title, item{2,}])",
  },
  {
    name: "Large counts",
    exercise: `# Exercise: a million
#
# Write a formula that says: at least a million nodes are named a,
# and more than twice as many are named b.
`,
    solution: "count(a) >= 10^6 & count(b) > 2 * count(a)",
  },
  {
    name: "Schemas",
    exercise: `# Exercise: nested links
#
# Write an XPath that starts with // and selects each link inside another.
# Only documents that are valid for this DTD count.

schema Article = "article.dtd" root article;
`,
    solution: "`//link//link` under Article",
  },
];

const sources = import.meta.glob<string>("../../examples/*", { query: "?raw", import: "default", eager: true });
const texts = Object.entries(sources).map(([path, text]) => [path.replace(/.*\//, ""), text] as const);

export function filesNamedIn(text: string) {
  return encodeFiles(Object.fromEntries(texts.filter(([name]) => text.includes(`"${name}"`))));
}

export const titleOf = (text: string) => /^# (.*)/.exec(text)?.[1];

function lesson(chapter: string, text: string, solution?: string): Lesson {
  return {
    chapter,
    title: titleOf(text) ?? "",
    problem: { text, files: filesNamedIn(text), ...(solution && { solution }) },
  };
}

export const lessons = chapters.flatMap(({ name, exercise, solution }, index) => [
  ...texts
    .filter(([file]) => file.startsWith(String(index + 1)) && file.endsWith(".mut"))
    .map(([, text]) => lesson(name, text)),
  lesson(name, `${exercise}\n`, solution),
]);

function example(start: string): Problem {
  const [, text = ""] = texts.find(([name]) => name.startsWith(start)) ?? [];
  return { text, files: filesNamedIn(text) };
}

export const waysIn: [label: string, Problem][] = [
  ["Logic that counts", example("11-")],
  ["Check an XPath", example("21-")],
  ["Review two schemas", { ...example("52-"), compare: { old: "order-1.xsd", new: "order-2.xsd" } }],
];

import { type Completion, type CompletionContext, snippetCompletion } from "@codemirror/autocomplete";
import { namePattern } from "./language.ts";

/** A word, what it means, and the template that it inserts if that is more than the word. */
type Entry = [label: string, detail: string, template?: string];

function options(entries: Entry[]): Completion[] {
  return entries.map(([label, detail, template]) =>
    template ? snippetCompletion(template, { label, detail }) : { label, detail },
  );
}

const statements = options([
  ["sat", "does it hold somewhere, in some tree?"],
  ["valid", "does it hold everywhere, in every tree?"],
  ["empty", "does it select nothing?"],
  ["contained", "is the first inside the second?", "contained #{} in #{}"],
  ["equivalent", "are the two the same?", "equivalent #{}, #{}"],
  ["min", "the least possible count", "min count(#{}) where #{}"],
  ["max", "the greatest possible count", "max count(#{}) where #{}"],
  ["let", "name a formula", "let #{name} = #{}"],
  ["schema", "read a DTD, XSD or RELAX NG file", 'schema #{Name} = "#{file}"'],
  ["namespace", "bind a prefix", 'namespace #{prefix} = "#{uri}"'],
  ["marks", "names that are not element names"],
  ["labels single", "one name for each node"],
]);

const endings = options([
  ["under", "only in trees of this type"],
  ["where", "a condition on counts"],
  ["expect", "the answer that it should have"],
]);

const operators = options([
  ["type", "name a type, or use one"],
  ["count", "how many nodes of the tree", "count(#{})"],
  ["cpath", "a path, as in the paper", "cpath(#{})"],
  ["mu", "least fixpoint", "mu #{x}. #{}"],
  ["true", "at every node"],
  ["false", "at no node"],
  ["any", "any one tree"],
  ["EX", "more than k children", "EX{>#{0}\\} #{}"],
  ["EF", "more than k nodes here or below", "EF{>#{0}\\} #{}"],
  ["EG", "more than k paths to a leaf", "EG{>#{0}\\} #{}"],
  ["AX", "all but k children", "AX{<=#{0}\\} #{}"],
  ["AG", "all but k nodes here or below", "AG{<=#{0}\\} #{}"],
  ["AF", "on all but k paths to a leaf", "AF{<=#{0}\\} #{}"],
]);

const directions = options([
  ["down", "a child"],
  ["up", "the parent"],
  ["right", "the next sibling"],
  ["left", "the previous sibling"],
]);

const xpathWords = options([
  ..."child descendant descendant-or-self parent ancestor ancestor-or-self following following-sibling preceding preceding-sibling self attribute"
    .split(" ")
    .map((axis): Entry => [`${axis}::`, "axis"]),
  ..."count not boolean exists empty".split(" ").map((name): Entry => [name, "function", `${name}(#{})`]),
  ..."last position name local-name text node comment".split(" ").map((name): Entry => [`${name}()`, "function"]),
]);

/** How far around the cursor the text is searched for names. */
const reach = 20_000;

/** Shorter words are most often whole names, such as `c` or `p1`. */
const leastLetters = 3;
const keywords = new Set([statements, endings, operators, directions, xpathWords].flat().map(({ label }) => label));

/** The words of the language that can follow this code, in which each comment is a bare `#`. */
function wordsAfter(before: string) {
  if (before.split("`").length % 2 === 0) return xpathWords;
  const last = before.replaceAll("#", "").trimEnd();
  if (last === "" || last.endsWith(";")) return [...statements, ...operators];
  if (/[<[⟨]$/.test(last)) return [...directions, ...operators];
  return [...(/[\p{L}\p{N}_)\]`"⊤⊥*+?]$/u.test(last) ? endings : []), ...operators, ...directions];
}

/** Unless it is asked for, a completion only ever continues a word that is not yet a name of the text. */
export function complete(context: CompletionContext) {
  const { explicit, pos } = context;
  const { from = pos, text: word = "" } = context.matchBefore(new RegExp(`${namePattern.source}$`, "u")) ?? {};
  const code = (start: number, end: number) => context.state.sliceDoc(Math.max(0, start), end).replace(/#.*/g, "#");
  const before = code(from - reach, from);
  const names = new Set(`${before} ${code(pos, pos + reach)}`.match(new RegExp(namePattern, "gu")));
  if (before.endsWith("#") || (!explicit && (word.length < leastLetters || names.has(word)))) return null;

  const own = [...names].filter((name) => !keywords.has(name)).map((label) => ({ label, boost: 1 }));
  return { from, options: [...wordsAfter(before), ...own].filter(({ label }) => label.startsWith(word)) };
}

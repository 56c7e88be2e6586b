// A witness as the tree that is drawn. Nothing is expanded: a repeat or a nest becomes a badge on its one node, or a
// pill above several. Shared lists can still make the tree exponentially large, so children are made on first need.
import type { Item, NodeItem, Witness } from "../../wasm/results.ts";
import { grouped, shortened } from "../ui/words.ts";

export interface Attribute {
  name: string;
  value: string;
  target: boolean;
  /** Its place among the attributes of its element. */
  index: number;
}

export interface Branch {
  kind: "element" | "text" | "comment" | "instruction" | "document" | "pill";
  label: string;
  attributes: Attribute[];
  /** How often it stands side by side, or within itself. */
  badge?: { text: string; nested: boolean };
  /** Whether it is a path's context or a question's focus. */
  roles: ("context" | "focus")[];
  /** What a path tests to find it, as in `text()`. */
  test: string;
  /** White space between elements, which a document's drawing leaves out. */
  indentation?: boolean;
  hidden?: boolean;
  /** Whether `children` would give any. */
  branching: boolean;
  children: () => Branch[];
  open: boolean;
}

/** What fills a hole. */
type Filling = () => Branch[];
const nothing: Filling = () => [];

function branch(kind: Branch["kind"], label: string, item?: Item, make?: Filling): Branch {
  let made: Branch[] | undefined;
  const children = () => {
    made ??= make?.() ?? [];
    return made;
  };
  const roles = (["context", "focus"] as const).filter((role) => item && role in item);
  const test =
    item && "instruction" in item
      ? `processing-instruction('${item.instruction}')`
      : kind === "element"
        ? label
        : `${kind}()`;
  return { kind, label, test, attributes: [], roles, branching: Boolean(make), children, open: false };
}

function badged(branches: Branch[], text: string, nested: boolean) {
  const [only] = branches;
  if (only && branches.length === 1 && !only.badge && only.kind !== "pill") return { ...only, badge: { text, nested } };
  return branch("pill", text, undefined, () => branches);
}

function isBareChain(around: Item[]) {
  const [only] = around;
  const children = (around.length === 1 && only && "labels" in only && only.children) || [];
  return children.length === 1 && children.every((child) => "hole" in child);
}

/** The attribute that is a path's target comes first. */
function attributesOf({ attributes = {}, focus_attribute: target }: NodeItem) {
  return Object.entries(attributes)
    .map(([name, value], index) => ({ name, value, index, target: name === target }))
    .sort((a, b) => Number(b.target) - Number(a.target));
}

/** It is shortened before the target's arrow is added, so that the arrow always shows. */
export function attributeText({ name, value, target }: Attribute, length?: number) {
  const whole = `@${name}="${value}"`;
  return (length ? shortened(whole, length) : whole) + (target ? " ← target" : "");
}

export const isBlank = (text: string) => /^[ \t\r\n]*$/.test(text);
export const visibleSpace = (text: string) => text.replace(/[\r\n]/g, "↵").replace(/[ \t]/g, "·");

function expand(items: Item[], defs: Record<string, Item[]>, filling: Filling): Branch[] {
  return items.flatMap((item) => {
    if ("labels" in item) {
      const { children = [] } = item;
      const make = children.length > 0 ? () => expand(children, defs, filling) : undefined;
      return { ...branch("element", item.labels.join(" "), item, make), attributes: attributesOf(item) };
    }
    if ("text" in item) {
      const blank = isBlank(item.text);
      const text = branch("text", `“${blank ? visibleSpace(item.text) : item.text}”`, item);
      return { ...text, indentation: blank && items.length > 1 };
    }
    if ("comment" in item) return branch("comment", `<!--${item.comment}-->`, item);
    if ("instruction" in item) return branch("instruction", `<?${item.instruction}?>`, item);
    if ("use" in item) return expand(defs[item.use] ?? [], defs, filling);
    if ("repeat" in item) return badged(expand(item.items, defs, filling), `× ${grouped(item.repeat)}`, false);
    if ("hole" in item) return filling();

    const innermost = () => expand(item.items, defs, filling);
    const ends = item.items.length > 0;
    const again = () => [
      branch("pill", ends ? "↻ again, and at last" : "↻ again", undefined, ends ? innermost : undefined),
    ];
    const chain = isBareChain(item.around);
    const around = expand(item.around, defs, chain ? innermost : again);
    if (chain && around[0]) around[0].branching = ends;
    return badged(around, `× ${grouped(item.nest)} deep`, true);
  });
}

/** Opens branches, level by level, while at most `budget` are shown. */
function unfold(tops: Branch[], budget: number) {
  const shown = [...tops];
  for (const next of shown) {
    if (!next.branching || shown.length >= budget) continue;
    next.open = next === tops[0] || shown.length + next.children().length <= budget;
    if (next.open) for (const child of next.children()) shown.push(child);
  }
}

function written(witness: Witness) {
  const lists = [witness.forest, ...Object.values(witness.defs ?? {})];
  let count = 0;
  for (const list of lists) {
    count += list.length;
    for (const item of list) lists.push(...sublists(item));
  }
  return count;
}

function sublists(item: Item): Item[][] {
  if ("labels" in item) return item.children ? [item.children] : [];
  if ("nest" in item) return [item.around, item.items];
  return "repeat" in item ? [item.items] : [];
}

export function documentAbove(forest: Branch[]): Branch {
  return { ...branch("document", "/", undefined, () => forest), open: true };
}

/** The top branches, unfolded as far as is readable: all that is written out, and a little of what is shared. */
export function branchesOf(witness: Witness) {
  const forest = expand(witness.forest, witness.defs ?? {}, nothing);
  const tops = witness.focus_document ? [{ ...documentAbove(forest), roles: ["focus" as const] }] : forest;
  unfold(tops, Math.min(6000, written(witness) + 60));
  return tops;
}

/** A branch in words, for people who do not see the drawing. */
export function describe({ kind, label, attributes, badge, roles }: Branch, focusName: string) {
  const name = kind === "document" ? "the document" : label || "a node with no name";
  const marks = roles.map((role) => `(${role === "focus" ? focusName : role})`);
  return [
    name,
    ...attributes.map((attribute) => attributeText(attribute)),
    ...(badge ? [badge.text] : []),
    ...marks,
  ].join(" ");
}

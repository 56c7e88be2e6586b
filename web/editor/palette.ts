import { button, h } from "../ui/dom.ts";

const signs: [sign: string, meaning: string, ascii: string][] = [
  ["¬", "not", "!"],
  ["∧", "and", "&"],
  ["∨", "or", "|"],
  ["⟨↓⟩", "at some child", "<down>"],
  ["⟨↑⟩", "at the parent", "<up>"],
  ["⟨→⟩", "at the next sibling", "<right>"],
  ["⟨←⟩", "at the previous sibling", "<left>"],
  ["μ", "least fixpoint", "mu"],
  ["⊤", "true", "true"],
  ["⊥", "false", "false"],
  ["≤", "at most", "<="],
  ["≥", "at least", ">="],
  ["≠", "differs from", "!="],
  ["∪", "union of paths", "|"],
  ["∩", "intersection of paths", "&"],
  ["∖", "difference of paths", "\\"],
  ["`", "around an XPath", "`"],
];

/** The signs that keyboards lack, each with its meaning and the way to type it. */
export function palette(insert: (sign: string) => void) {
  const keys = signs.map(([sign, meaning, ascii]) =>
    button(sign, () => insert(sign), {
      title: `${meaning}, also written ${ascii}`,
      "aria-label": `${sign} ${meaning}`,
    }),
  );
  return h("div", { class: "palette", role: "group", "aria-label": "Signs", hidden: true }, ...keys);
}

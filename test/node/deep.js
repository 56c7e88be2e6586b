// Questions at the stated limits, with their answers. Each way to nest is here, since each recurses in its own code.

/** @param {number} levels an even number */
export function deepQuestions(levels) {
  /** @param {string} open @param {string} core */
  const nested = (open, core, close = "", times = levels) => open.repeat(times) + core + close.repeat(times);
  const definitions = Array.from({ length: levels }, (_, i) => `let a${i + 1} = !a${i};`).join("");
  return {
    parentheses: `sat ${nested("(a | (b & ", "c", "))", levels / 2)} expect yes`,
    negations: `sat ${nested("!", "true")} expect yes`,
    implications: `valid ${nested("a -> ", "a", "", 5000)} expect yes`,
    modalities: `sat false & ${nested("<down>", "a")} expect no`,
    counts: `sat false & ${nested("count(", "a", ") > 0")} expect no`,
    fixpoints: `sat ${nested("mu x. ", "a")} expect yes`,
    "XPath parentheses": `empty \`${nested("(", "a", ")")}\` expect no`,
    "XPath predicates": `empty \`${nested("self::a[", "b", "]")}\` expect no`,
    "XPath functions": `empty \`a[${nested("not(", "b", ")")}]\` expect no`,
    "CPath parentheses": `empty cpath(${nested("(", "a", ")")}) expect no`,
    "CPath qualifiers": `empty cpath(${nested("a[", "a", "]")}) expect no`,
    "type parentheses": `empty type(${nested("(", "a", ")?")}) expect no`,
    "a chain of 100,000 &": `sat ${"a & ".repeat(100_000)}b expect yes`,
    "a chain of definitions": `let a0 = a; ${definitions} sat a${levels} expect yes`,
    "100 digits": `sat count(a) = ${"9".repeat(100)} expect yes`,
  };
}

// How the time grows with the width of a question or a schema, and whether the limits hold.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fault, figure, heading, row, size, table, time, times } from "./report.js";
import { execute, executeMeasured, native, scratch } from "./solvers.js";

/**
 * @param {number} count
 * @param {(index: number) => string} item
 */
const each = (count, item, separator = "") => Array.from({ length: count }, (_, index) => item(index)).join(separator);

/**
 * @param {string} name
 * @param {string} text
 */
function saved(name, text) {
  writeFileSync(join(scratch, name), text);
  return name;
}

/** @param {string} content of the root's type */
const schemaOf = (content) =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="r"><xs:complexType>${content}</xs:complexType></xs:element></xs:schema>`;

/**
 * @param {string} group
 * @param {number} count
 */
function optionalElements(group, count) {
  const elements = each(count, (i) => `<xs:element name="e${i}" type="xs:string" minOccurs="0"/>`);
  return saved(`${group}${count}.xsd`, schemaOf(`<xs:${group}>${elements}</xs:${group}>`));
}

/** @param {number} count */
const attributes = (count) =>
  saved(`attributes${count}.xsd`, schemaOf(each(count, (i) => `<xs:attribute name="a${i}" type="xs:string"/>`)));

/** @param {string} text */
const solving = (text) => ["solve", saved("width.mut", text)];

/** @type {[string, number, (n: number) => string[]][]} The smaller width, and the command's arguments. */
const shapes = [
  [
    "a list of codes",
    500,
    (n) => solving(`contained \`a[${each(n, (i) => `@k='v${i}'`, " or ")}]\` in \`a[@k]\` expect yes`),
  ],
  ["a union of names", 500, (n) => solving(`contained \`${each(n, (i) => `e${i}`, "|")}\` in \`*\` expect yes`)],
  [
    "a chain, bracketed pair by pair",
    500,
    (n) => solving(`sat ${"(".repeat(n)}p${each(n, (i) => ` & p${i})`)} expect yes`),
  ],
  [
    "a type of optional elements",
    200,
    (n) => solving(`contained type(r[${each(n, (i) => `e${i}?`, ",")}]) in type(r[any*]) expect yes`),
  ],
  [
    "a sequence of optional elements",
    100,
    (n) => solving(`schema S = "${optionalElements("sequence", n)}"; empty \`/r/e5\` under S expect no`),
  ],
  [
    "an `xs:all`",
    8,
    (n) => solving(`schema S = "${optionalElements("all", n)}"; empty \`/r[count(*) > 5]\` under S expect no`),
  ],
  [
    "tests of attributes",
    8,
    (n) => solving(`schema S = "${attributes(n)}"; empty \`/r${each(n, (i) => `[@a${i}='1']`)}\` under S expect no`),
  ],
  [
    "`compat` of two sequences",
    100,
    (n) => ["compat", optionalElements("sequence", n), optionalElements("sequence", n + 1)],
  ],
];

export function width() {
  heading("Ten times the width");
  table("question", "n", "time at n", "at 10 n", "ratio");
  for (const [name, narrow, argumentsAt] of shapes) {
    const [small = 0, large = 0] = [narrow, 10 * narrow].map((n) => {
      const runs = [1, 2, 3].map(() => execute([...native(), ...argumentsAt(n), "--timeout", "10"], { cwd: scratch }));
      if (runs.some(({ status }) => status !== 0 && status !== 3)) fault(`wrong answer for ${name} at ${n}`);
      return Math.min(...runs.map(({ seconds }) => seconds));
    });
    row(name, narrow, time(small), time(large), figure(times, large / small, { most: 30 }));
  }
}

export function limits() {
  heading("Limits");
  const problem = saved("long.mut", `sat ${each(1_000_000, (i) => `(p${i} | !q)`, " & ")}`);
  const document = saved("long.xml", `<r>${'<a k="1"><b/></a>'.repeat(800_000)}</r>`);
  const pigeons = `sat (${each(15, (p) => `(${each(14, (h) => `p${p}_${h}`, " | ")})`, " & ")})${each(14, (h) =>
    each(15, (p) => each(p, (q) => ` & !(p${p}_${h} & p${q}_${h})`)),
  )}`;
  /** @type {[string, string[]][]} */
  const commands = [
    ["a problem of 17 MB", ["solve", problem]],
    ["a document of 14 MB", ["eval", "`//a[b]`", document]],
    ["fifteen pigeons in fourteen holes", ["solve", saved("pigeons.mut", pigeons)]],
  ];
  table("input", "peak memory with `--memory 50`", "processor time with `--timeout 0.5`");
  for (const [name, words] of commands) {
    const small = executeMeasured([...native(), ...words, "--memory", "50", "--timeout", "5"], { cwd: scratch });
    const short = executeMeasured([...native(), ...words, "--timeout", "0.5"], { cwd: scratch });
    // The process also holds its code, and the bytes of its input.
    row(name, figure(size, small.bytes, { most: 100e6 }), figure(time, short.processor, { most: 0.75 }));
  }
}

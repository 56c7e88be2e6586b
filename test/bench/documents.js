// Schemas and documents: real ones where they are at hand, and generated ones to show how the time grows.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { answered, scaling, slowest } from "./engine.js";
import { fault, figure, heading, note, row, size, sum, table, time, times } from "./report.js";
import { executeMeasured, native, readCases, scratch, settings, shared, solve, wasm } from "./solvers.js";

function realSchemas() {
  const cwd = join(shared, "cases");
  if (!existsSync(join(cwd, "schemas.mut"))) return note("No public schemas are at hand: see MUTLIN_SHARED.");
  const env = { ...process.env, XML_CATALOG_FILES: `${join(shared, "schemas/catalog.xml")} /etc/xml/catalog` };
  /** @type {Map<string, import("./solvers.js").Case[]>} */
  const bySchema = new Map();
  for (const question of readCases(join(cwd, "schemas.mut"))) {
    const declared = [...question.declarations.matchAll(/^schema (\w+)/gm)].map((match) => match[1] ?? "");
    const used = declared.filter((name) => question.text.split(/\W+/).includes(name)).join(", ");
    bySchema.set(used, [...(bySchema.get(used) ?? []), question]);
  }
  table("schemas", "answered", "slowest", "peak memory", "WebAssembly / native, cold");
  for (const [names, cases] of bySchema) {
    // A process for each question, so that each reads its schemas.
    const runs = cases.map((question) => solve(native(), [question], { repeats: 1, cwd, env }));
    const timings = runs.flatMap((run) => run.timings);
    const other = settings.wasm
      ? cases.flatMap((question) => solve(wasm(), [question], { repeats: 1, cwd, env }).timings)
      : [];
    const ratio = settings.wasm
      ? sum(other.map(({ first }) => first)) / sum(timings.map(({ first }) => first))
      : Number.NaN;
    row(
      names,
      answered(timings),
      figure(time, slowest(timings), { most: /Strict|Loose/.test(names) ? 0.1 : 2 }),
      figure(size, Math.max(...runs.map((run) => run.bytes)), { most: 500e6 }),
      figure(times, ratio),
    );
  }
}

/**
 * A recursive DTD in which every element can occur. In the `loose` one, the last may occur once more.
 * @param {number} elements
 * @param {boolean} loose
 */
function generatedSchema(elements, loose) {
  const lines = Array.from({ length: elements }, (_, i) => {
    const [a, b, c] = [1, 2, 3].map((offset) => (3 * i + offset < elements ? `e${3 * i + offset}` : `leaf${offset}`));
    const extra = loose && i === elements - 1 ? ", leaf1?" : "";
    return `<!ELEMENT e${i} (${a}?, (${b} | ${c})*, e${Math.floor(i / 7)}?${extra})><!ATTLIST e${i} kind (x | y) #IMPLIED>`;
  });
  const leaves = [1, 2, 3].map((offset) => `<!ELEMENT leaf${offset} (#PCDATA)>`);
  const path = join(scratch, `${loose ? "loose" : "tight"}-${elements}.dtd`);
  writeFileSync(path, [...lines, ...leaves].join("\n"));
  return path;
}

export function schemas() {
  heading("Schemas");
  realSchemas();
  table("generated DTD", "100 elements", "1,000 elements", "ratio");
  const questions = {
    "a path with a witness": "empty `//e7[ancestor::e7]//leaf2` under Tight expect no;",
    "an empty path": "empty `//e5/e4` under Tight expect yes;",
    "a large count": "sat count(e9) > 10^9 & count(e2) = 1 under Tight expect yes;",
    containment: "contained Tight in Loose expect yes;",
    "a break": "contained Loose in Tight expect no;",
  };
  const preludes = [100, 1000].map(
    (n) =>
      `schema Tight = "${generatedSchema(n, false)}" root e0;\nschema Loose = "${generatedSchema(n, true)}" root e0;\n`,
  );
  for (const [title, text] of Object.entries(questions)) {
    const pair = preludes.map(
      (declarations) => solve(native(), [{ text, declarations, group: "" }], { repeats: 1 }).timings[0],
    );
    scaling(title, pair, 30);
  }
}

/**
 * Orders of ten elements each, of which every other has more than two lines.
 * @param {number} elements
 */
function generatedDocument(elements) {
  const line = '<line n="1"><item>text</item></line>';
  const pair = `<order>${line.repeat(4)}<note/></order>\n<order>${line.repeat(2)}${"<note/>".repeat(5)}</order>\n`;
  const path = join(scratch, `${elements}.xml`);
  writeFileSync(path, `<orders>${pair.repeat(elements / 20)}</orders>`);
  return path;
}

export function evaluation() {
  heading("Evaluating on a document");
  table("whole process", "100,000 elements", "1,000,000 elements", "ratio", "peak memory");
  const documents = [1e5, 1e6].map((elements) => ({ path: generatedDocument(elements), matches: elements / 20 }));
  const formulas = {
    "a graded formula": "order & EX{>2} line & count(note) > 3",
    "a fixpoint": "order & !<down>(note & <right>true) & (mu x. item | <down>x)",
    "an XPath": "`//order[count(line[@n = 1]) > 2][following-sibling::order]`",
  };
  for (const [title, formula] of Object.entries(formulas)) {
    const [small, big] = documents.map(({ path, matches }) => {
      const run = executeMeasured([...native(), "eval", formula, "--on", path, "--json"]);
      if (run.status !== 0 || Number(JSON.parse(run.output).total) !== matches)
        fault(`wrong value of ${formula}: ${run.errors}`);
      return run;
    });
    if (!small || !big) continue;
    row(
      title,
      time(small.seconds),
      figure(time, big.seconds, { most: 2 }),
      figure(times, big.seconds / small.seconds, { most: 12 }),
      size(big.bytes),
    );
  }
}

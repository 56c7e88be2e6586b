// The LWB benchmark for the modal logic K, beside Konclude.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { fault, figure, heading, note, row, sum, table, time, times } from "./report.js";
import { execute, loadedWasm, native, scratch, settings, shared, single, solve } from "./solvers.js";

const limit = 2;
const signs = new Map(Object.entries({ v: "|", "~": "!", box: "[down]", dia: "<down>" }));

/** @param {string} formula */
const tokensOf = (formula) => formula.match(/<->|->|\w+|\S/g) ?? [];
/** @param {string} formula */
const questionOf = (formula) =>
  `valid ${tokensOf(formula)
    .map((token) => signs.get(token) ?? token)
    .join(" ")}`;

/**
 * An ontology whose class `goal` is satisfiable if the formula is not valid.
 * @param {string} formula
 */
function ontologyOf(formula) {
  const tokens = tokensOf(formula).reverse();
  /** @param {string} operand */
  const not = (operand) => `ObjectComplementOf(${operand})`;
  /** @returns {string} */
  function unary() {
    const token = tokens.pop();
    if (token === "~") return not(unary());
    if (token === "box" || token === "dia") return `Object${token === "box" ? "All" : "Some"}ValuesFrom(:r ${unary()})`;
    if (token === "true" || token === "false") return token === "true" ? "owl:Thing" : "owl:Nothing";
    if (token !== "(") return `:${token}`;
    const inside = binary();
    tokens.pop();
    return inside;
  }
  /** @returns {string} */
  function binary() {
    const first = unary();
    if (tokens.length === 0 || tokens.at(-1) === ")") return first;
    const sign = tokens.pop();
    const second = unary();
    if (sign === "&") return `ObjectIntersectionOf(${first} ${second})`;
    if (sign !== "<->") return `ObjectUnionOf(${sign === "v" ? first : not(first)} ${second})`;
    return `ObjectIntersectionOf(ObjectUnionOf(${not(first)} ${second}) ObjectUnionOf(${first} ${not(second)}))`;
  }
  const prefixes = "Prefix(:=<urn:k#>) Prefix(owl:=<http://www.w3.org/2002/07/owl#>)";
  return `${prefixes} Ontology(<urn:k> SubClassOf(:goal ${not(binary())}))`;
}

/** @typedef {(formula: string) => {valid?: boolean, seconds: number}} Prover */

/**
 * The limit is on processor time, and the time that is reported is that of the whole process.
 * @param {string[]} command
 * @param {string} [input]
 */
const limited = (command, input) =>
  execute(["prlimit", `--cpu=${limit}`, ...command], { input, timeout: 10_000 * limit });

/** @type {Prover} */
function mutlin(formula) {
  const { output, seconds, status } = limited([...native(), "solve", "-", "--json"], questionOf(formula));
  return { valid: status === 0 ? JSON.parse(output).results[0].answer === "yes" : undefined, seconds };
}

/** @type {Prover} */
function konclude(formula) {
  const file = join(scratch, "formula.ofn");
  writeFileSync(file, ontologyOf(formula));
  const { output, seconds } = limited(["Konclude", "satisfiability", "-w", "2", "-i", file, "-x", "urn:k#goal"]);
  const said = /is (not )?satisfiable/.exec(output);
  return { valid: said ? Boolean(said[1]) : undefined, seconds };
}

/**
 * The times of the formulas up to the first that is not decided.
 * @param {Prover} prover
 * @param {string} name of a class; its formulas are valid if it ends in `_p`
 * @param {string[]} formulas
 */
function climb(prover, name, formulas) {
  const spent = [];
  for (const formula of formulas) {
    const { valid, seconds } = prover(formula);
    if (valid === undefined) break;
    if (valid !== name.endsWith("_p")) fault(`${prover.name} is wrong on formula ${spent.length + 1} of ${name}`);
    spent.push(seconds);
  }
  return spent;
}

export function modal() {
  heading(`The LWB benchmark for K, at ${limit} s a formula`);
  const folder = join(shared, "modal");
  if (!existsSync(folder)) return note("The formulas are not at hand: see MUTLIN_SHARED.");
  table("class", "Mutlin", "Konclude", "Mutlin's time", "Konclude / Mutlin", "WebAssembly / native");
  const totals = { ours: 0, theirs: 0 };
  for (const file of readdirSync(folder).filter((name) => name.endsWith(".gz"))) {
    const name = file.replace(/\..*/, "");
    const text = gunzipSync(readFileSync(join(folder, file))).toString();
    const formulas = [...text.matchAll(/^\d+: (.*)/gm)].map((match) => match[1] ?? "");
    const ours = climb(mutlin, name, formulas);
    const theirs = climb(konclude, name, formulas);
    totals.ours += ours.length;
    totals.theirs += theirs.length;
    const common = Math.min(ours.length, theirs.length);
    const lead = sum(theirs.slice(0, common)) / sum(ours.slice(0, common));
    const last = [single(`${questionOf(formulas[ours.length - 1] ?? "true")};`)];
    /** @param {string[]} solver */
    const best = (solver) => solve(solver, last, { repeats: 2 }).timings[0]?.best ?? Number.NaN;
    row(
      `\`${name}\``,
      ours.length,
      theirs.length,
      time(sum(ours.slice(0, common))),
      figure(times, lead, /branch|ph/.test(name) ? {} : { least: 10 }),
      figure(times, settings.wasm ? best(loadedWasm()) / best(native()) : Number.NaN, { most: 2 }),
    );
  }
  row("all", figure(String, totals.ours, { least: Math.max(340, totals.theirs) }), totals.theirs, "", "", "");
  note("The times are sums over the formulas that both decide.");
}

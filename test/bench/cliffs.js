// Questions that are small, or of a natural family, and yet were out of reach of one method or another.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { answered } from "./engine.js";
import { code, fault, figure, heading, note, percent, row, size, sum, table, time, times } from "./report.js";
import {
  casesOf,
  execute,
  loadedWasm,
  native,
  randomFamilies,
  readCases,
  settings,
  shared,
  single,
  solve,
} from "./solvers.js";

/** @typedef {import("./solvers.js").Case} Case */

const wanted = join(shared, "wanted");
const missing = "The questions are not at hand: see MUTLIN_SHARED.";

/** A file with one question, at its end. @returns {(Case & {name: string})[]} */
function familyCases() {
  const folder = join(wanted, "families");
  return readdirSync(folder)
    .filter((file) => file.endsWith(".mut"))
    .map((file) => {
      const lines = readFileSync(join(folder, file), "utf8").trim().split("\n");
      return {
        name: file.slice(0, -4),
        text: lines.at(-1) ?? "",
        declarations: `${lines.slice(0, -1).join("\n")}\n`,
        group: "",
      };
    });
}

/**
 * Each question has a process of its own.
 * @param {string[]} solver
 * @param {Case} question
 * @param {{repeats?: number, timeout?: number, flags?: string[]}} options
 */
function alone(solver, question, options = {}) {
  const { timings, bytes } = solve(solver, [question], { repeats: 1, cwd: wanted, ...options });
  return { ...(timings[0] ?? { answered: false, best: Number.NaN, answer: undefined }), bytes };
}

/**
 * @param {(Case & {name?: string})[]} cases
 * @param {{most: number}} target
 */
function listEach(cases, target) {
  table("question", "time", "peak memory");
  const totals = { native: 0, wasm: 0 };
  for (const question of cases) {
    const { best, bytes, answered } = alone(native(), question);
    row(question.name ?? code(question.text), figure(time, best, target), figure(size, bytes, { most: 500e6 }));
    if (!answered || !settings.wasm) continue;
    totals.native += best;
    totals.wasm += alone(loadedWasm(), question, { repeats: 2 }).best;
  }
  note(
    `WebAssembly / native, over those that are answered: ${figure(times, totals.wasm / totals.native, { most: 2 })}.`,
  );
}

export function cliffs() {
  heading("Small questions and natural families");
  if (!existsSync(wanted)) return note(missing);
  listEach(readCases(join(wanted, "cliffs.mut")), { most: 1 });
  listEach(familyCases(), { most: 2 });
}

const generator = join(shared, "reference/constants");

/**
 * @param {string} constant
 * @param {number} count
 */
function generated(constant, count) {
  const lines = execute([generator, "1", `${count}`, constant])
    .output.trim()
    .split("\n");
  return lines.map((line) => single(line.replace(/ +#.*/, "")));
}

export function constants() {
  heading("Natural questions with constants near K");
  if (!existsSync(generator)) return note(missing);
  table("K", "answered", "over 1 s", "all together", "WebAssembly / native");
  const slow = [];
  for (const constant of ["10", "20", "32", "50", "10000", `${10n ** 18n}`]) {
    const cases = generated(constant, 1200);
    const { timings } = solve(native(), cases, { repeats: 1, timeout: 2 });
    const over = timings.filter((timing) => timing.best > 1);
    const quick = cases.filter((_, index) => (timings[index]?.best ?? 2) <= 1);
    const own = sum(timings.map((timing) => (timing.best > 1 ? 0 : timing.best)));
    const other = settings.wasm
      ? sum(solve(loadedWasm(), quick, { repeats: 1 }).timings.map(({ best }) => best))
      : Number.NaN;
    row(
      Number(constant) > 1e6 ? "10^18" : constant,
      answered(timings),
      figure(percent, over.length / cases.length, { most: 0.003 }),
      time(sum(timings.map((timing) => timing.best))),
      figure(times, other / own, { most: 2 }),
    );
    slow.push(...over);
  }
  table("over 1 s", "time");
  for (const { text, best, answered } of slow) row(code(text), answered ? time(best) : "no answer");
}

export function portfolio() {
  heading("The automatic choice against the best forced method");
  /** @type {[string, Case[]][]} */
  const sets = [...randomFamilies, "large", "bounds", "wide"].map((family) => [family, casesOf(family)]);
  if (existsSync(wanted)) sets.push(["cliffs", readCases(join(wanted, "cliffs.mut"))], ["families", familyCases()]);
  if (existsSync(generator)) sets.push(["constants near 20", generated("20", 120)]);
  table("questions", "number", "beyond 5× and 20 ms", "worst, after 20 ms", "the worst question");
  for (const [name, cases] of sets) {
    const ratios = cases.map((question) => {
      const automatic = alone(native(), question, { repeats: 2, timeout: 5 });
      // Only a method that is quicker matters.
      const forced = (automatic.best < 0.02 ? [] : ["counters", "arithmetic", "search"]).map((method) =>
        alone(native(), question, { repeats: 2, timeout: automatic.best, flags: ["--method", method] }),
      );
      if (new Set([automatic, ...forced].filter((run) => run.answered).map((run) => run.answer)).size > 1) {
        fault(`the methods differ on ${question.text}`);
      }
      const best = Math.min(automatic.best, ...forced.map((run) => run.best));
      return { question, ratio: Math.max(automatic.best - 0.02, 0) / best };
    });
    const [worst] = ratios.toSorted((a, b) => b.ratio - a.ratio);
    const beyond = ratios.filter(({ ratio }) => ratio > 5).length;
    row(
      name,
      cases.length,
      figure(String, beyond, { most: 0 }),
      times(worst?.ratio ?? 0),
      worst?.ratio ? code(worst.question.text) : "",
    );
  }
}

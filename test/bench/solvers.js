// Reading the case files, and running the two builds and MONA on them.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { fault } from "./report.js";

/** @param {string} path */
export const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Public schemas and benchmarks are not part of the project. This folder has them, and questions about them. */
export const shared = process.env.MUTLIN_SHARED ?? fromRoot("../shared");

export const settings = {
  solver: fromRoot("build/release/mutlin"),
  plot: fromRoot("build/growth.svg"),
  wasm: true,
  timeout: 10,
  every: 1,
};

export const scratch = mkdtempSync(join(tmpdir(), "mutlin-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export const native = () => [resolve(settings.solver)];
/** @param {string[]} flags for Node */
export const wasm = (...flags) => [process.execPath, ...flags, fromRoot("build/package/bin/mutlin.js")];
/** Left to itself, V8 compiles a function when it is first called, and optimises it only once it has run for long. */
export const loadedWasm = () => wasm("--no-liftoff", "--no-wasm-lazy-compilation");

/**
 * One question. `declarations` are all the other statements before it, and `group` is the last comment like "K = 100".
 * @typedef {{text: string, declarations: string, group: string}} Case
 */

/**
 * The files have one statement on each line.
 * @param {string} path
 */
export function readCases(path) {
  /** @type {Case[]} */
  const cases = [];
  let declarations = "";
  let group = "";
  for (const text of readFileSync(path, "utf8").split(/\r?\n/)) {
    if (/^(sat|valid|empty|contained|equivalent|min|max) /.test(text)) cases.push({ text, declarations, group });
    else if (/^# \w = /.test(text)) group = text.slice(6).replaceAll("_", ",");
    else if (/^\w/.test(text)) declarations += `${text}\n`;
  }
  return cases;
}

/** @param {string} family */
export const casesOf = (family) => readCases(fromRoot(`test/cases/${family}.mut`));
export const randomFamilies = ["logic", "graded", "cpath", "xpath", "types", "typed"].map((name) => `random-${name}`);
/** @param {string} text */
export const single = (text) => ({ text, declarations: "", group: "" });

/**
 * @param {string[]} command
 * @param {import("node:child_process").SpawnSyncOptions} options
 */
export function execute([program = "", ...words], options = {}) {
  const start = performance.now();
  const run = spawnSync(program, words, { maxBuffer: 2 ** 30, ...options, encoding: "utf8" });
  const seconds = (performance.now() - start) / 1000;
  const timedOut = run.error !== undefined && "code" in run.error && run.error.code === "ETIMEDOUT";
  if (run.error && !timedOut) throw new Error(`${program} did not run: ${run.error.message}`);
  return { output: run.stdout, errors: run.stderr, status: run.status, seconds, timedOut };
}

/**
 * Also gives the peak resident memory of the process, and its processor time.
 * @param {string[]} command
 * @param {import("node:child_process").SpawnSyncOptions} options
 */
export function executeMeasured(command, options = {}) {
  const file = join(scratch, "memory");
  const run = execute(["/usr/bin/time", "-q", "-f", "%M %U %S", "-o", file, ...command], options);
  const [kilobytes = 0, user = 0, system = 0] = readFileSync(file, "utf8").trim().split(" ").map(Number);
  return { ...run, bytes: 1024 * kilobytes, processor: user + system };
}

/**
 * @typedef {{answer: string, met?: boolean, reason?: string, witness?: {minimal?: boolean}, statistics?: {seconds: number}}} Result
 * @typedef {{text: string, answer?: string, answered: boolean, first: number, best: number, minimal?: boolean}} Timing
 */

/**
 * An unanswered question counts as the whole time limit.
 * @param {string} text
 * @param {Result[]} results of asking it several times
 * @param {number} timeout
 * @returns {Timing}
 */
function timing(text, results, timeout) {
  if (results.some((result) => result.met === false || result.answer === "error")) fault(`wrong answer to ${text}`);
  const answered = results.length > 0 && results.every((result) => result.answer !== "unknown");
  const seconds = answered ? results.map((result) => result.statistics?.seconds ?? 0) : [timeout];
  const witness = results[0]?.witness;
  return {
    text,
    answer: results[0]?.answer,
    answered,
    first: seconds[0] ?? 0,
    best: Math.min(...seconds),
    minimal: witness && Boolean(witness.minimal),
  };
}

/**
 * Asks all the cases in one process, each several times in a row, and takes the times from inside it.
 * @param {string[]} solver
 * @param {Case[]} cases
 * @param {{repeats?: number, timeout?: number, flags?: string[], cwd?: string, env?: NodeJS.ProcessEnv}} options
 */
export function solve(solver, cases, { repeats = 3, timeout = settings.timeout, flags = [], ...options } = {}) {
  let declared = "";
  let input = "";
  for (const { text, declarations } of cases) {
    input += declarations.slice(declared.length) + `${text}\n`.repeat(repeats);
    declared = declarations;
  }
  const run = executeMeasured([...solver, "solve", "-", "--json", "--timeout", `${timeout}`, ...flags], {
    input,
    ...options,
  });
  /** @type {Result[]} */
  const results = run.output.startsWith("{") ? JSON.parse(run.output).results : [];
  if (results.length !== cases.length * repeats)
    fault(`${solver.at(-1)} failed: ${run.errors || run.output.slice(0, 500)}`);
  const timings = cases.map(({ text }, index) =>
    timing(text, results.slice(index * repeats, (index + 1) * repeats), timeout),
  );
  return { timings, bytes: run.bytes };
}

/**
 * The time of a whole native process for one question: the least of three, unless it is slow.
 * @param {Case} question
 */
export function wholeProcess({ text, declarations }) {
  const command = [...native(), "solve", "-", "--json", "--timeout", `${settings.timeout}`];
  let best = settings.timeout;
  for (let turn = 0; turn < 3 && (turn === 0 || best < 0.5); turn++) {
    const run = execute(command, { input: declarations + text });
    if (run.status === 0) best = Math.min(best, run.seconds);
    else if (run.status !== 3) fault(`wrong answer to ${text}`);
  }
  return best;
}

const monaBytes = 4 * 2 ** 30;

/**
 * The same for MONA, without the time that translating takes. It gives up at the time limit, or out of memory.
 * @param {Case} question
 * @returns {{outcome: "answered" | "gave up" | "cannot state", seconds: number}}
 */
export function askMona({ text, declarations }) {
  const translated = execute([...native(), "translate", "-", "--to", "mona"], { input: declarations + text });
  if (translated.status === 3) return { outcome: "cannot state", seconds: Number.NaN };
  if (translated.status !== 0) throw new Error(`translating failed: ${translated.errors}`);
  const file = join(scratch, "question.mona");
  writeFileSync(file, translated.output);
  const limit = { timeout: Math.ceil(settings.timeout * 1000) };
  let run = execute(["prlimit", `--as=${monaBytes}`, "mona", "-q", file], limit);
  if (!/Formula is unsatisfiable|satisfying example/.test(run.output)) {
    if (/Error in file/.test(run.output) || run.status === 127)
      fault(`MONA did not run on ${text}: ${run.output}${run.errors}`);
    return { outcome: "gave up", seconds: settings.timeout };
  }
  const witnessed = !run.output.includes("Formula is unsatisfiable");
  if (!text.endsWith(witnessed === text.startsWith("sat") ? "expect yes;" : "expect no;"))
    fault(`MONA disagrees on ${text}`);
  // Now that it is known to fit, it runs without the cap, whose start-up would count against it.
  let seconds = run.seconds;
  for (let turn = 0; turn < 3 && seconds < 0.5; turn++) {
    run = execute(["mona", "-q", file], limit);
    seconds = Math.min(seconds, run.seconds);
  }
  return { outcome: "answered", seconds };
}

// Beside MONA and BuDDy.
import { writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { plot } from "./plot.js";
import { code, fault, figure, geometricMean, heading, note, percent, row, table, time, times } from "./report.js";
import {
  askMona,
  casesOf,
  execute,
  fromRoot,
  randomFamilies,
  scratch,
  settings,
  single,
  wholeProcess,
} from "./solvers.js";

/** @param {import("./solvers.js").Case} question */
const race = (question) => ({ text: question.text, ours: wholeProcess(question), ...askMona(question) });
/** @typedef {ReturnType<typeof race>} Race */

/** @param {{outcome: string, seconds: number}} run */
const monaTime = ({ outcome, seconds }) => (outcome === "answered" ? time(seconds) : outcome);

/**
 * Only the questions that MONA answers enter the ratio, so its time-outs cannot flatter us.
 * @param {string} title
 * @param {Race[]} races
 * @param {boolean} withTargets
 */
function summarise(title, races, withTargets) {
  const ratios = races.filter(({ outcome }) => outcome === "answered").map(({ ours, seconds }) => seconds / ours);
  const losses = ratios.filter((ratio) => ratio < 1).length / ratios.length;
  const count = (/** @type {string} */ wanted) => races.filter(({ outcome }) => outcome === wanted).length;
  row(
    title,
    ratios.length,
    count("gave up"),
    count("cannot state"),
    figure(times, geometricMean(ratios), withTargets ? { least: 4 } : {}),
    figure(percent, losses, withTargets ? { most: 0.02 } : {}),
  );
}

export function mona() {
  heading("Beside MONA");
  table(
    "whole process",
    "MONA answers",
    `gives up (${time(settings.timeout)}, 4 GB)`,
    "cannot state",
    "MONA / Mutlin",
    "MONA is faster",
  );
  /** @type {Race[]} */
  const all = [];
  for (const family of randomFamilies) {
    const races = casesOf(family)
      .filter((_, index) => index % settings.every === 0)
      .map(race);
    summarise(family, races, false);
    all.push(...races);
  }
  summarise("all random questions", all, true);
  for (const family of ["paper", "queries", "wide"]) {
    const races = casesOf(family).map(race);
    summarise(family, races, false);
    all.push(...races);
  }

  const lost = all.filter(({ outcome, ours, seconds }) => outcome === "answered" && seconds < ours);
  if (lost.length > 0) table(`the worst of ${lost.length} where MONA is faster`, "Mutlin", "MONA");
  for (const { text, ours, seconds } of lost.toSorted((a, b) => b.ours / b.seconds - a.ours / a.seconds).slice(0, 5)) {
    row(code(text), time(ours), time(seconds));
  }

  table("large counts at k = 100, whole process", "Mutlin", "MONA", "MONA / Mutlin");
  for (const question of casesOf("large").filter(({ group }) => group === "100")) {
    const run = race(question);
    if (run.outcome === "cannot state") continue;
    row(
      code(run.text),
      time(run.ours),
      monaTime(run),
      run.outcome === "answered" ? figure(times, run.seconds / run.ours, { least: 100 }) : "–",
    );
  }
}

export function growth() {
  heading("Time against k");
  table("k", "Mutlin", "MONA");
  /** @type {import("./plot.js").Point[]} */
  const ours = [];
  /** @type {import("./plot.js").Point[]} */
  const theirs = [];
  const constants = [
    2n,
    4n,
    8n,
    16n,
    32n,
    64n,
    128n,
    256n,
    ...[3n, 6n, 9n, 12n, 15n, 18n].map((digits) => 10n ** digits),
  ];
  for (const k of constants) {
    const question = single(
      `sat count(a) >= ${k} & count(b) >= ${k} & count(a & b) = 0 & count(a | b) < ${2n * k} expect no;`,
    );
    const seconds = wholeProcess(question);
    ours.push({ k: Number(k), seconds, gaveUp: seconds >= settings.timeout });
    const run = theirs.at(-1)?.gaveUp ? undefined : askMona(question);
    if (run) theirs.push({ k: Number(k), seconds: run.seconds, gaveUp: run.outcome !== "answered" });
    row(k.toLocaleString("en-US"), time(seconds), run ? monaTime(run) : "–");
  }
  writeFileSync(settings.plot, plot({ Mutlin: ours, MONA: theirs }));
  note(`The plot is in ${relative(process.cwd(), settings.plot)}.`);
}

export function buddy() {
  heading("The BDD package beside BuDDy");
  const program = join(scratch, "bdd");
  const libraries = ["kernel/bdd", "base"].map((folder) =>
    join(dirname(settings.solver), `engine/${folder}/libmutlin_${folder.replace("/", "_")}.a`),
  );
  const compiler = ["c++", "-std=c++20", "-O3", "-DNDEBUG", "-I", fromRoot("engine"), "-o", program];
  const compiled = execute([...compiler, fromRoot("test/bench/bdd.cpp"), ...libraries, "-lbdd"]);
  if (compiled.status !== 0) return fault(`the comparison with BuDDy did not compile: ${compiled.errors}`);
  const run = execute([program]);
  if (run.status !== 0) return fault(`a BDD package gave a wrong result: ${run.output}`);
  table("processor time", "Mutlin", "BuDDy", "Mutlin / BuDDy");
  for (const line of run.output.trim().split("\n")) {
    const { name, ours, buddy } = JSON.parse(line);
    row(name, time(ours), time(buddy), figure(times, ours / buddy, { most: 1 }));
  }
}

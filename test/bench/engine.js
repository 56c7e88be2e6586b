// The solver by itself, natively and in WebAssembly.
import { code, figure, heading, median, note, percent, row, size, sum, table, time, times } from "./report.js";
import { casesOf, loadedWasm, native, randomFamilies, settings, single, solve, wasm } from "./solvers.js";

/** @typedef {import("./solvers.js").Timing} Timing */

/** @param {Timing[]} timings */
const total = (timings) => sum(timings.map((timing) => timing.best));
/** @param {Timing[]} timings */
export const slowest = (timings) => Math.max(...timings.map((timing) => timing.first));

/** @param {Timing[]} timings */
export function answered(timings) {
  const count = timings.filter((timing) => timing.answered).length;
  return count === timings.length ? `${count}` : `**${count} of ${timings.length}**`;
}

/**
 * WebAssembly's time over the native time, on the questions that the native build answers.
 * @param {import("./solvers.js").Case[]} cases
 * @param {Timing[]} timings
 */
function inWasm(cases, timings) {
  if (!settings.wasm) return ["–", "–"];
  const common = cases.filter((_, index) => timings[index]?.answered);
  // The builds take turns, so that a slow moment of the machine does not fall on one alone.
  const solvers = [native(), loadedWasm(), wasm()];
  const turns = [1, 2, 3].map(() => solvers.map((solver) => solve(solver, common).timings));
  const [own, loaded, cold] = solvers.map((_, solver) =>
    sum(common.map((_, question) => Math.min(...turns.map((turn) => turn[solver][question].best)))),
  );
  return [figure(times, loaded / own, { most: 1.5 }), times(cold / own)];
}

const wasmColumns = ["WebAssembly / native, once compiled", "while V8 still compiles"];

/** @param {string} family */
function groupsOf(family) {
  const cases = casesOf(family);
  const names = [...new Set(cases.map(({ group }) => group))];
  return names.map((name) => ({ name, cases: cases.filter(({ group }) => group === name) }));
}

/** @type {Record<string, {median?: number, slowest: number, bytes?: number}>} */
const targets = {
  ...Object.fromEntries(randomFamilies.map((family) => [family, { slowest: 2 }])),
  "random-logic": { median: 0.002, slowest: 1, bytes: 64e6 },
  "random-graded": { median: 0.002, slowest: 1, bytes: 64e6 },
  paper: { slowest: 0.05 },
  queries: { slowest: 0.05 },
  wide: { slowest: 1 },
};

export function families() {
  heading("Families of questions");
  table("family", "answered", "median", "slowest", "peak memory", ...wasmColumns);
  /** @type {Timing[]} */
  const random = [];
  for (const [family, target] of Object.entries(targets)) {
    const cases = casesOf(family);
    const { timings, bytes } = solve(native(), cases);
    if (randomFamilies.includes(family)) random.push(...timings);
    row(
      family,
      answered(timings),
      figure(time, median(timings.map((timing) => timing.first)), { most: target.median }),
      figure(time, slowest(timings), { most: target.slowest }),
      figure(size, bytes, { most: target.bytes }),
      ...inWasm(cases, timings),
    );
  }
  const witnesses = random.filter((timing) => timing.minimal !== undefined);
  const share = witnesses.filter((timing) => timing.minimal).length / witnesses.length;
  note(`Witnesses of random questions that are known to be smallest: ${figure(percent, share, { least: 0.95 })}.`);
  table("slowest random questions", "time");
  for (const { text, first } of random.toSorted((a, b) => b.first - a.first).slice(0, 3)) row(code(text), time(first));
}

export function large() {
  heading("Large global counts");
  table("k", "answered", "slowest", "all together", "against k = 100", "peak memory", ...wasmColumns);
  let base;
  for (const { name, cases } of groupsOf("large")) {
    const { timings, bytes } = solve(native(), cases);
    // The memory may differ by what the allocator happens to keep, but by no more.
    const most = base && base.bytes * 1.25;
    const ratio = base ? figure(times, total(timings) / base.seconds, { most: 2 }) : "–";
    base ??= { seconds: total(timings), bytes };
    row(
      name,
      answered(timings),
      figure(time, slowest(timings), { most: 0.05 }),
      time(total(timings)),
      ratio,
      figure(size, bytes, { most }),
      ...inWasm(cases, timings),
    );
  }
}

export function bounds() {
  heading("Large bounds at each node");
  table("k", "answered", "median", "slowest", "peak memory", ...wasmColumns);
  /** @type {Timing[]} */
  const slow = [];
  for (const { name, cases } of groupsOf("bounds")) {
    const { timings, bytes } = solve(native(), cases);
    slow.push(...timings.filter((timing) => timing.first > 1));
    row(
      name,
      answered(timings),
      time(median(timings.map((timing) => timing.first))),
      figure(time, slowest(timings), { most: 1 }),
      size(bytes),
      ...inWasm(cases, timings),
    );
  }
  if (slow.length > 0) table("above 1 s", "time");
  for (const timing of slow) row(code(timing.text), timing.answered ? time(timing.first) : "no answer");
}

/**
 * The questions of wide.mut, for any n.
 * @param {number} n
 */
function wideQuestions(n) {
  const indexes = Array.from({ length: n }, (_, index) => index + 1);
  /** @type {(part: (i: number) => string, joint?: string) => string} */
  const each = (part, joint = "") => indexes.map(part).join(joint);
  const below = `a${each((i) => `[.//b${i}]`)}`;
  return {
    "reordered predicates": `equivalent \`${below}\`, \`a${each((i) => `[descendant::b${n + 1 - i}]`)}\` expect yes;`,
    "one more predicate": `contained \`${below}\` in \`${below}[b1]\` expect no;`,
    "counts of children": `contained \`a${each((i) => `[count(b${i}) > 1]`)}\` in \`a${each((i) => `[b${i}]`)}\` expect yes;`,
    "long path": `contained \`${each((i) => `s${i}`, "/")}\` in \`.${each((i) => `//s${i}`)}\` expect yes;`,
    "global counts": `sat ${each((i) => `count(p${i}) = 2`, " & ")} & count(true) = 3 expect yes;`,
    descendants: `sat ${each((i) => `<down+>(p${i} & !q)`, " & ")} & [down+](p${n} -> q) expect no;`,
  };
}

/**
 * A row that compares the time of one question at two sizes.
 * @param {string} title
 * @param {(Timing | undefined)[]} pair
 * @param {number} most
 */
export function scaling(title, pair, most) {
  const [small, big] = pair;
  const ratio = small?.answered && big?.answered ? figure(times, big.best / small.best, { most }) : "**no answer**";
  row(title, ...pair.map((timing) => (timing?.answered ? time(timing.best) : `over ${time(settings.timeout)}`)), ratio);
}

export function wide() {
  heading("Many independent conditions");
  table("question", "n = 40", "n = 400", "ratio");
  const big = Object.values(wideQuestions(400));
  for (const [index, [title, text]] of Object.entries(wideQuestions(40)).entries()) {
    const pair = [solve(native(), [single(text)]), solve(native(), [single(big[index] ?? "")], { repeats: 1 })];
    scaling(
      title,
      pair.map(({ timings }) => timings[0]),
      100,
    );
  }
}

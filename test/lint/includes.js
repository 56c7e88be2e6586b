// Checks that includes point one way: a folder of the engine includes only the stages that it reaches through the
// USES of its CMakeLists.txt, those have no cycle, and the checker reaches nothing of the solver.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const engine = process.argv[2] ?? "engine";
const stages = readdirSync(engine).filter((name) => name !== "include" && !name.includes("."));

/** @param {string} stage */
function uses(stage) {
  const file = join(engine, stage, "CMakeLists.txt");
  const listed = existsSync(file) ? /mutlin_stage\(\w+\s+USES([^)]*)\)/.exec(readFileSync(file, "utf8")) : null;
  return listed?.[1]?.trim().split(/\s+/) ?? [];
}

/** @param {string} stage */
function reachedFrom(stage) {
  const reached = new Set(uses(stage));
  for (const used of reached) for (const next of uses(used)) reached.add(next);
  return reached;
}

const faults = [];
for (const stage of stages) {
  const reached = reachedFrom(stage);
  if (reached.has(stage)) faults.push(`${engine}/${stage}: its USES lead back to it`);
  if (stage === "check" && reached.has("core")) faults.push(`${engine}/check: it must share nothing with core`);
  for (const name of readdirSync(join(engine, stage)).filter((file) => /\.[ch]pp$/.test(file))) {
    const file = join(engine, stage, name);
    for (const [, folder = ""] of readFileSync(file, "utf8").matchAll(/^#include "([^"/]+)\//gm)) {
      if (folder !== stage && folder !== "mutlin" && !reached.has(folder)) {
        faults.push(`${file}: includes ${folder}/, which ${stage} does not use`);
      }
    }
  }
}
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;

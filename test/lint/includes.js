// Checks that includes point one way. A folder of the engine includes only the folders that it reaches through the USES
// of its CMakeLists.txt. Those lie in its own stage or an earlier one and have no cycle, and the checkers stay apart.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const engine = process.argv[2] ?? "engine";
/** @param {string} folder */
const listOf = (folder) => join(engine, folder, "CMakeLists.txt");
const stages = /set\(stages ([^)]*)\)/.exec(readFileSync(listOf(""), "utf8"))?.[1]?.split(" ") ?? [];
const sources = readdirSync(engine, { recursive: true, encoding: "utf8" }).filter(
  (file) => /\.[ch]pp$/.test(file) && !file.startsWith("include"),
);
/** Matching content models is done twice on purpose, so that one mistake cannot confirm itself. */
const SOLVER_ONLY = ["kernel/bdd", "kernel/content", "kernel/ilp", "kernel/sat"];

/** @param {string} folder */
const rankOf = (folder) => stages.indexOf(folder.split("/")[0] ?? "");
/** @param {string} file */
const folderOf = (file) => (existsSync(listOf(dirname(file))) ? dirname(file) : dirname(dirname(file)));

/** @param {string} folder */
function uses(folder) {
  const listed =
    existsSync(listOf(folder)) && /mutlin_folder\(USES([^)]*)\)/.exec(readFileSync(listOf(folder), "utf8"));
  return listed ? (listed[1] ?? "").trim().split(/\s+/) : [];
}

/** @param {string} folder */
function reachedFrom(folder) {
  const reached = new Set(uses(folder));
  for (const used of reached) for (const next of uses(used)) reached.add(next);
  return reached;
}

const faults = [];
for (const folder of new Set(sources.map(folderOf))) {
  if (rankOf(folder) < 0) faults.push(`${engine}/${folder}: it is in no stage`);
  for (const used of reachedFrom(folder)) {
    if (used === folder) faults.push(`${engine}/${folder}: its USES lead back to it`);
    if (rankOf(used) > rankOf(folder)) faults.push(`${engine}/${folder}: it uses ${used}, of a later stage`);
    if (folder.startsWith("verify/") && SOLVER_ONLY.includes(used)) {
      faults.push(`${engine}/${folder}: it must not share ${used} with the solver`);
    }
  }
}
for (const file of sources) {
  const allowed = reachedFrom(folderOf(file)).add(folderOf(file)).add("mutlin");
  for (const [, folder = ""] of readFileSync(join(engine, file), "utf8").matchAll(/^#include "([^"]+)\/[^"/]+"/gm)) {
    if (!allowed.has(folder)) faults.push(`${engine}/${file}: includes ${folder}/, which its folder does not use`);
  }
}
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;

// The benchmark: prints each figure beside its target, as Markdown. docs/performance.md has the method.
import { availableParallelism, cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { cliffs, constants, portfolio } from "./cliffs.js";
import { evaluation, schemas } from "./documents.js";
import { bounds, families, large, wide } from "./engine.js";
import { modal } from "./modal.js";
import { page } from "./page.js";
import { buddy, growth, mona } from "./peers.js";
import { settings } from "./solvers.js";
import { limits, width } from "./width.js";

/** @type {Record<string, () => void>} */
const sections = {
  families,
  large,
  bounds,
  wide,
  modal,
  cliffs,
  constants,
  portfolio,
  width,
  limits,
  schemas,
  eval: evaluation,
  mona,
  growth,
  bdd: buddy,
  page,
};

const usage = `Usage: ./dev bench [OPTIONS] [SECTION...]

Sections: ${Object.keys(sections).join(", ")}. Without any, all of them run.

  --native           leave WebAssembly out
  --solver FILE      the native command (default: build/release/mutlin)
  --timeout SECONDS  for each question, ours or MONA's (default: ${settings.timeout})
  --every N          give MONA only every Nth random case
  --plot FILE        where growth writes its plot (default: build/growth.svg)`;

/**
 * @param {string} message
 * @returns {never}
 */
function refuse(message) {
  console.error(`bench: ${message}\n\n${usage}`);
  process.exit(2);
}

function parse() {
  const text = /** @type {const} */ ({ type: "string" });
  const flag = /** @type {const} */ ({ type: "boolean" });
  try {
    const options = { native: flag, help: flag, solver: text, timeout: text, every: text, plot: text };
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return refuse(error instanceof Error ? error.message : String(error));
  }
}

const { values, positionals } = parse();
if (values.help) {
  console.log(usage);
  process.exit(0);
}
for (const name of positionals) if (!Object.hasOwn(sections, name)) refuse(`no section is called ${name}`);
settings.wasm = !values.native;
settings.solver = values.solver ?? settings.solver;
settings.plot = values.plot ?? settings.plot;
settings.timeout = Number(values.timeout ?? settings.timeout);
settings.every = Number(values.every ?? settings.every);
if (!(settings.timeout > 0) || !Number.isInteger(settings.every) || settings.every < 1) {
  refuse("--timeout and --every take a positive number");
}

const memory = Math.round(totalmem() / 2 ** 30);
console.log(
  `Measured on ${availableParallelism()} cores of ${cpus()[0]?.model}, with ${memory} GB and Node ${process.versions.node}.`,
);
for (const [name, section] of Object.entries(sections)) {
  if (positionals.length === 0 || positionals.includes(name)) section();
}

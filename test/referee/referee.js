// Writes a random schema, edits it, and has Mutlin compare the two. Real validators then referee each witness, each
// "compatible" on documents that were made without the engine, and `mutlin validate` on those documents.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Choices, Dice } from "./dice.js";
import { dtd } from "./dtd.js";
import { rnc } from "./rnc.js";
import { Validators } from "./validators.js";
import { xsd } from "./xsd.js";

const languages = [
  ["xsd", xsd],
  ["dtd", dtd],
  ["xsd", xsd],
  ["xsd", xsd],
  ["rnc", rnc],
  ["xsd", xsd],
  ["xsd", xsd],
];
const documentsForEach = 24;

function withDoctype(document, schema) {
  const [, subset = "", root] = /^(?:<!DOCTYPE \S+ (\[.*?\])>)?(.*)$/s.exec(document);
  return `<!DOCTYPE ${/^<([^\s/>]+)/.exec(root)[1]} SYSTEM "${schema}" ${subset}>${root}`;
}

/** The two versions, and documents of the first. */
export function pairOf(seed) {
  const [extension, write] = languages[seed % languages.length];
  const dice = new Dice(seed);
  const choices = new Choices(seed);
  const old = write(choices);
  let text = old.text;
  while (text === old.text) text = write(choices.edited(dice)).text;
  const setting = extension === "xsd" ? dice.of(["derived", "derived", "all", "none"]) : "derived";
  const documents = new Set(Array.from({ length: documentsForEach }, () => old.document(dice, setting)));
  return { extension, setting, texts: [old.text, text], documents: [...documents] };
}

async function examine(seed, folder, mutlin, validators, tally) {
  const { extension, setting, texts, documents } = pairOf(seed);
  const schemas = ["old", "new"].map((age) => join(folder, `${age}.${extension}`));
  for (const [age, schema] of schemas.entries()) writeFileSync(schema, texts[age]);
  const { status, stdout, stderr } = mutlin(["compat", ...schemas, "--json", "--xsi-type", setting, "--only-required"]);
  const { backward, caveats = [] } = stdout ? JSON.parse(stdout) : {};
  const witnesses = (backward?.breaks ?? []).slice(0, 8).map(({ witness }) => witness.xml);
  const all = [...documents, ...witnesses];
  const files = schemas.map((schema, age) =>
    all.map((document, index) => {
      const file = join(folder, `${extension === "dtd" ? age : ""}-${index}.xml`);
      if (age === 0 || extension === "dtd")
        writeFileSync(file, extension === "dtd" ? withDoctype(document, schema) : document);
      return file;
    }),
  );
  const before = await validators.judge(schemas[0], files[0]);
  if (!before) return tally("the old schema does not load");
  const after = await validators.judge(schemas[1], files[1]);
  const isBare = backward?.answer === "yes" && caveats.length === 0;
  if (status === 4) return `an internal error: ${stderr}`;
  if (!after) return isBare ? "compatible with a schema that does not load" : tally("the new schema does not load");
  if (!backward) return `schemas that validators load are refused: ${stderr}`;

  const takes = (verdicts) => verdicts.every(Boolean);
  const breaks = (index) => takes(before[index]) && !takes(after[index]);
  tally(backward.answer === "yes" && !isBare ? "yes, with a caveat" : backward.answer);
  if (backward.answer === "unknown" && process.env.MUTLIN_VERBOSE) console.error(`seed ${seed}: ${backward.doubts[0]}`);
  for (const [index, document] of all.entries()) {
    const verdicts = `${before[index]} before, ${after[index]} after`;
    if (index >= documents.length && !breaks(index)) return `a witness shows no break (${verdicts}): ${document}`;
    if (isBare && breaks(index)) return `compatible, but not for this (${verdicts}): ${document}`;
    tally(index >= documents.length ? "witnesses" : takes(before[index]) ? "valid documents" : "invalid documents");
  }
  const own = JSON.parse(mutlin(["validate", schemas[0], ...files[0], "--json"]).stdout).documents;
  const differs = own.findIndex(({ valid }, index) => valid !== "unknown" && !before[index].includes(valid === "yes"));
  if (differs >= 0) return `validate disagrees with every validator (${before[differs]}): ${all[differs]}`;
}

/** Returns the disagreements, and how often each thing happened. `mutlin` runs the command line. */
export async function referee(first, count, mutlin, onFault = () => {}) {
  const root = mkdtempSync(join(tmpdir(), "mutlin-"));
  const validators = new Validators();
  const counts = {};
  const faults = [];
  const tally = (what) => {
    counts[what] = (counts[what] ?? 0) + 1;
  };
  try {
    for (let seed = first; seed < first + count; ++seed) {
      const folder = join(root, String(seed));
      mkdirSync(folder);
      const fault = await examine(seed, folder, mutlin, validators, tally);
      rmSync(folder, { recursive: true });
      if (!fault) continue;
      faults.push(`seed ${seed}: ${fault}`);
      onFault(faults.at(-1));
    }
  } finally {
    validators.close();
    rmSync(root, { recursive: true, force: true });
  }
  return { faults, counts };
}

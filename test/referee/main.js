// node test/referee/main.js SOLVER [FIRST [COUNT]] referees COUNT pairs. With a COUNT of 0, it prints that one pair.
import { spawnSync } from "node:child_process";
import { pairOf, referee } from "./referee.js";

const [solver, first = 0, count = 20_000] = process.argv.slice(2);
if (Number(count) === 0) {
  console.log(pairOf(Number(first)).texts.join("\n\n"));
} else {
  const mutlin = (words) => spawnSync(solver, words, { encoding: "utf8", maxBuffer: 2 ** 28 });
  const { faults, counts } = await referee(Number(first), Number(count), mutlin, console.log);
  console.log(counts, `${faults.length} disagreements`);
  process.exitCode = faults.length === 0 ? 0 : 1;
}

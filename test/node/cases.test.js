import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { fromRoot, run } from "./built.js";

for (const name of readdirSync(fromRoot("test/cases")).filter((file) => file.endsWith(".mut"))) {
  test(`every expectation of ${name} is met`, () => {
    const { stdout, stderr } = run(["solve", fromRoot(`test/cases/${name}`), "--json", "--cross-check"]);
    const { results } = JSON.parse(stdout);
    assert.ok(results.length > 0, stderr);
    assert.deepEqual(
      results.filter(({ met }) => !met),
      [],
    );
  });
}

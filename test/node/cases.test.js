import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { fromRoot } from "./built.js";

for (const name of readdirSync(fromRoot("test/cases")).filter((file) => file.endsWith(".mut"))) {
  test(`every expectation of ${name} is met`, () => {
    const command = [fromRoot("build/package/bin/mutlin.js"), "solve", fromRoot(`test/cases/${name}`), "--json"];
    const { stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8", maxBuffer: 2 ** 29 });
    const { results } = JSON.parse(stdout);
    assert.ok(results.length > 0, stderr);
    assert.deepEqual(
      results.filter(({ met }) => !met),
      [],
    );
  });
}

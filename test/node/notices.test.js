import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { fromRoot } from "./built.js";

const read = (/** @type {string} */ name) => readFileSync(fromRoot(`build/package/${name}`), "utf8");

test("each library that the bundler put into the package has its notice, and so have the engine's", () => {
  const scripts = readdirSync(fromRoot("build/package")).filter((name) => name.endsWith(".js"));
  const regions = scripts.flatMap((name) => [...read(name).matchAll(/#region .*node_modules\/((?:@[^/]+\/)?[^/]+)/g)]);
  const bundled = new Set(regions.map(([, name]) => name));
  assert.ok(bundled.has("@lezer/common"), "the bundler no longer names its sources");
  const notices = read("NOTICES.txt");
  for (const name of [...bundled, "Mutlin", "PEGTL", "Boost", "Emscripten's", "musl", "libc++,"]) {
    assert.ok(notices.includes(`==== ${name} `), `${name} has no notice`);
  }
});

test("npm packs the licence and the notices", () => {
  const packed = execFileSync("npm", ["pack", "--dry-run", "--json", "--ignore-scripts"], { cwd: fromRoot("") });
  for (const path of ["LICENSE", "build/package/NOTICES.txt"]) assert.ok(packed.includes(`"path": "${path}"`), path);
});

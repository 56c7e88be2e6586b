import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { bundle } from "../../web/build/bundle.js";
import { fromRoot } from "./built.js";

const read = (/** @type {string} */ name) => readFileSync(fromRoot(`build/package/${name}`), "utf8");

test("each library that the bundler puts into the package has its notice, and so have the engine's", async () => {
  const { output } = await bundle({ element: "web/embed/define.ts" }, {});
  const sources = output.flatMap((file) => (file.type === "chunk" ? file.moduleIds : []));
  const bundled = new Set(sources.flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []));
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

// What `./dev build` has made.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { fromRoot } from "../../web/build/bundle.js";

export { fromRoot };

/** @param {string} name */
export const importBuilt = (name) => import(pathToFileURL(fromRoot(`build/package/${name}`)).href);

/** An empty folder outside the checkout, which is removed after the test. @param {import("node:test").TestContext} t */
export function scratch(t) {
  const folder = mkdtempSync(join(tmpdir(), "mutlin-"));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The command line, on the WebAssembly build. @param {string[]} args @param {string} [input] */
export function run(args, input) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [fromRoot("build/package/bin/mutlin.js"), ...args], {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}

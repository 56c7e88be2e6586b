// What `./dev build` has made.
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

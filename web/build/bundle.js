// Bundling for what is not a page: the package's modules and the embedding scripts.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";

/** @param {string} path from the project's root */
export const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Where the bundlers find what Emscripten generates; wasm/glue.d.ts has the types. */
export const glue = { "#engine": fromRoot("build/wasm/wasm/engine.js") };

/**
 * A style sheet with its imports written in.
 * @param {string} path
 * @returns {string}
 */
export function wholeSheet(path) {
  return readFileSync(path, "utf8").replace(/@import "(.*?)";/g, (_, other) => wholeSheet(join(dirname(path), other)));
}

/**
 * Does for a flat folder of output what Vite does for the pages: sheets as text, and addresses of workers and modules.
 * @type {import("rolldown").Plugin}
 */
const assets = {
  name: "assets",
  resolveId: (id, importer = "") => (id.endsWith(".css?inline") ? `\0${join(dirname(importer), id)}.js` : null),
  load: (id) =>
    id.endsWith("?inline.js")
      ? `export default ${JSON.stringify(wholeSheet(id.slice(1).replace("?inline.js", "")))}`
      : null,
  transform: (code) => code.replace(/"[./]+\/build\/wasm\/wasm\//g, '"./').replace(/(-worker)\.ts"/g, '$1.js"'),
};

/**
 * @param {Record<string, string>} entries from the name of each output to its source
 * @param {import("rolldown").OutputOptions} output written to `dir`, if there is one
 */
export function bundle(entries, output) {
  return build({
    input: Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, fromRoot(path)])),
    external: /^node:/,
    platform: "browser",
    resolve: { alias: glue },
    plugins: [assets],
    write: output.dir !== undefined,
    output,
  });
}

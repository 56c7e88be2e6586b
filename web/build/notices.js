// The licences of all that the site and the package bundle, as one text. The npm packages are found from the imports
// of our sources, so a new one is not forgotten; wasm/notices.txt has what is compiled into the engine.
import { readdirSync, readFileSync } from "node:fs";
import { fromRoot } from "./bundle.js";

/** The build tools add code of their own: helpers for loading modules, and the service worker. */
const injected = ["vite", "rolldown", "vite-plugin-pwa"];
const serviceWorker = ["workbox-precaching"];

const read = (/** @type {string} */ path) => readFileSync(fromRoot(path), "utf8");

function importedPackages() {
  const sources = ["web", "wasm"].flatMap((folder) =>
    readdirSync(fromRoot(folder), { recursive: true, encoding: "utf8" })
      .filter((path) => path.endsWith(".ts"))
      .map((path) => read(`${folder}/${path}`)),
  );
  const imports = sources.flatMap((source) => [...source.matchAll(/(?:from |import\()"((?:@[\w-]+\/)?[\w-]+)["/]/g)]);
  return imports.map(([, name = ""]) => name);
}

const manifestOf = (/** @type {string} */ name) => JSON.parse(read(`node_modules/${name}/package.json`));

function noticeOf(/** @type {string} */ name) {
  const file = readdirSync(fromRoot(`node_modules/${name}`)).find((other) => /^licen[cs]e/i.test(other));
  if (!file) throw new Error(`${name} is bundled, but has no licence file`);
  const { version, license } = manifestOf(name);
  // Vite's file goes on with the licences of its own dependencies, which stay on the build machine.
  const [text = ""] = read(`node_modules/${name}/${file}`).split("\n# Licenses of bundled dependencies");
  return `==== ${name} ${version} (${license})\n\n${text.trim()}\n`;
}

export function notices() {
  const bundled = new Set([...importedPackages(), ...serviceWorker]);
  for (const name of bundled) for (const other of Object.keys(manifestOf(name).dependencies ?? {})) bundled.add(other);
  return [
    "Mutlin's licence, and those of the libraries that its site or its npm package contains.\n",
    `==== Mutlin (MIT)\n\n${read("LICENSE")}`,
    read("wasm/notices.txt"),
    ...[...bundled, ...injected].sort().map(noticeOf),
  ].join("\n");
}

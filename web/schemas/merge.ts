// Where files go that are added to those of a problem.
import type { Survey } from "../../wasm/schemas.ts";
import { entryPoints, type Files, kindOf, nameOf, reachedFrom, referencesOf } from "./files.ts";

export type Surveyor = (path: string, files: Files) => Promise<Survey>;

const same = (a: Uint8Array, b: Uint8Array) => a.length === b.length && a.every((byte, index) => byte === b[index]);

/** Replaces nothing that differs: a second version of the same names goes into a folder of its own. */
export function beside(present: Files, added: Files) {
  const clashes = (folder: string) =>
    Object.entries(added).some(([path, bytes]) => {
      const other = Object.hasOwn(present, folder + path) && present[folder + path];
      return other && !same(other, bytes);
    });
  let folder = "";
  for (let version = 2; clashes(folder); version++) folder = `version-${version}/`;
  return { ...present, ...Object.fromEntries(Object.entries(added).map(([path, bytes]) => [folder + path, bytes])) };
}

/** The file of this name that keeps a schema from loading: the one with the error, or else a part of that schema. */
async function brokenFile(name: string, files: Files, survey: Surveyor) {
  let suspect: string | undefined;
  for (const entry of entryPoints(files)) {
    const parts = [...reachedFrom([entry], files)].filter(
      (path) => nameOf(path) === name && Object.hasOwn(files, path),
    );
    if (parts.length === 0) continue;
    const { diagnostics } = await survey(entry, files).catch(() => ({ diagnostics: [] }));
    const error = diagnostics.find(({ severity }) => severity === "error");
    if (error?.file && parts.includes(error.file)) return error.file;
    if (error) suspect ??= parts[0];
  }
  return suspect;
}

/** A loose file goes where one of its name is missed, or in the place of one that has an error. */
export async function merge(present: Files, added: Files, survey: Surveyor) {
  const missing = Object.keys(present)
    .flatMap((path) => referencesOf(path, present))
    .filter((path) => !Object.hasOwn(present, path));
  const repairs: [string, Uint8Array][] = [];
  const others: [string, Uint8Array][] = [];
  // The files of a folder or a zip keep their paths.
  const isLoose = Object.keys(added).every((path) => !path.includes("/"));
  for (const [path, bytes] of Object.entries(added)) {
    const places = missing.filter((wanted) => nameOf(wanted) === nameOf(path) && (isLoose || wanted.endsWith(path)));
    const namesakes = isLoose ? Object.entries(present).filter(([other]) => nameOf(other) === path) : [];
    if (places.length === 0 && namesakes.some(([, other]) => !same(other, bytes))) {
      const unreadable = namesakes.find(([other, content]) => kindOf(other, content) === "no schema")?.[0];
      const broken = unreadable ?? (await brokenFile(path, present, survey));
      if (broken) places.push(broken);
    }
    if (places.length === 0) others.push([path, bytes]);
    for (const place of places) repairs.push([place, bytes]);
  }
  return beside({ ...present, ...Object.fromEntries(repairs) }, Object.fromEntries(others));
}

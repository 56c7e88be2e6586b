// The schema files of drafts, in IndexedDB, which has room for them. A set of files is written once under a key of its
// own and never changed, so that drafts can share it.
import { createStore, del, get, promisifyRequest } from "idb-keyval";
import type { Problem } from "./problem.ts";

type Files = Problem["files"];

const store = createStore("mutlin", "files");
const keys = new WeakMap<Files, string>();

export const token = () => crypto.getRandomValues(new BigUint64Array(1)).join("");

export function keyOf(files: Files) {
  const key = keys.get(files) ?? token();
  keys.set(files, key);
  return key;
}

/** Writes them unless they are there, so it also mends a store that was cleared. Rejects if there is no room. */
export async function storeFiles(files: Files) {
  const key = keyOf(files);
  await store("readwrite", (table) => {
    const count = table.count(key);
    count.onsuccess = () => count.result === 0 && table.put(files, key);
    return promisifyRequest(table.transaction);
  });
}

export async function loadFiles(key: string) {
  try {
    const files = await get<Files>(key, store);
    if (files) keys.set(files, key);
    return files;
  } catch {
    return undefined;
  }
}

export async function dropFiles(key: string) {
  try {
    await del(key, store);
  } catch {
    // They only take room.
  }
}

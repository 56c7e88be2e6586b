import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { ReadFile } from "./engine.ts";

export function compileCore() {
  return new WebAssembly.Module(readFileSync(new URL("../build/wasm/wasm/core.wasm", import.meta.url)));
}

export function readRest() {
  return readFileSync(new URL("../build/wasm/wasm/rest.wasm", import.meta.url));
}

export const readFromDisk: ReadFile = (path, directory) => {
  try {
    return directory === undefined ? undefined : readFileSync(resolve(directory, path));
  } catch {
    return undefined;
  }
};

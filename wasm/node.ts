// The package's entry point under Node, and the source of its public types.
import { Worker } from "node:worker_threads";
import { Client } from "./client.ts";
import { compileCore } from "./node-files.ts";
import type { SolveOptions } from "./requests.ts";
import type { Report } from "./results.ts";

export type { SolveOptions } from "./requests.ts";
export type { Diagnostic, Item, Position, Progress, Range, Report, Result, Statistics, Witness } from "./results.ts";

let compiled: WebAssembly.Module | undefined;

const client = new Client(async (receive) => {
  compiled ??= compileCore();
  const settings = { execArgv: [], resourceLimits: { stackSizeMb: 16 } };
  const worker = new Worker(new URL("./node-worker.ts", import.meta.url), settings);
  worker.on("message", receive).on("error", ({ message }) => receive({ type: "failure", message }));
  worker.postMessage(compiled);
  return {
    send: (request) => worker.postMessage(request),
    close: () => worker.terminate(),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
  };
});

/**
 * Answers every question of a problem, on another thread. Bad input is no exception: it gives `diagnostics` and no
 * `results`. Calls run one after another.
 */
export function solve(text: string, options?: SolveOptions): Promise<Report> {
  return client.solve(text, options);
}

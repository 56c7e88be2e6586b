// The markdown-it plugin. Rendering is synchronous there, so the engine runs on the calling thread.
import { Engine } from "../../wasm/engine.ts";
import { compileCore, readFromDisk, readRest } from "../../wasm/node-files.ts";
import type { Report, Result } from "../../wasm/results.ts";
import { exampleMarkup } from "../embed/markup.ts";
import { branchesOf } from "../tree/branches.ts";
import { layOut } from "../tree/layout.ts";
import { toSvg } from "../tree/shapes.ts";
import { counted, escaped } from "../ui/words.ts";
import { errorsOf, focusNameOf } from "../workbench/context.ts";

export interface PluginOptions {
  /** Where the schemas that examples name are found; the working directory by default. */
  directory?: string;
  /** Seconds for each question; 30 by default. */
  timeout?: number;
}

interface Fence {
  info: string;
  content: string;
  map: [number, number] | null;
}

/** What the plugin needs of markdown-it, so that the package does not depend on one version of its types. */
export interface MarkdownIt {
  // biome-ignore lint/suspicious/noExplicitAny: the arguments are passed on as they come
  renderer: { rules: Record<string, ((tokens: any[], index: number, ...rest: any[]) => string) | undefined> };
}

function figure(result: Result) {
  const { answer, summary, witness } = result;
  const focusName = focusNameOf(result);
  const svg = witness && toSvg(layOut(branchesOf(witness)), `A tree of ${counted(witness.nodes, "node")}`, focusName);
  const verdict = `<figcaption data-answer="${escaped(answer)}">${escaped(summary)}</figcaption>`;
  return `<figure>${verdict}${svg ? `<div data-witness>${svg}</div>` : ""}</figure>`;
}

/** Why the example cannot be published, if there is a reason; its line is counted within the example. */
function faultOf({ diagnostics, results }: Report) {
  const [error] = errorsOf(diagnostics);
  if (error) return { line: error.range?.begin.line ?? 1, message: error.message };
  const missed = results.find(({ expect, met }) => expect !== undefined && !met);
  if (!missed) return undefined;
  const { range, expect, answer, reason } = missed;
  return {
    line: range.begin.line,
    message: `expected ${expect}, but the answer is ${answer}${reason ? `: ${reason}` : ""}`,
  };
}

/**
 * Turns each `mutlin` code fence into a `<mutlin-example>` that already holds its verdicts and witnesses.
 * Rendering throws if an example has an error or misses an `expect`.
 */
export default function mutlinPlugin(md: MarkdownIt, { directory = ".", timeout = 30 }: PluginOptions = {}): void {
  const otherFence = md.renderer.rules.fence;
  let files: Record<string, Uint8Array> = {};
  let engine: Engine | undefined;
  const readAndKeep: typeof readFromDisk = (path) => {
    const bytes = readFromDisk(path, directory);
    if (bytes) files[path] = bytes;
    return bytes;
  };

  md.renderer.rules.fence = (tokens, index, ...rest) => {
    const { info, content: text, map }: Fence = tokens[index];
    if (info.trim().split(/\s/)[0] !== "mutlin") return otherFence?.(tokens, index, ...rest) ?? "";
    files = {};
    engine ??= new Engine(compileCore(), readRest, readAndKeep);
    const report: Report = JSON.parse(engine.call({ operation: "solve", text, timeout }));
    const fault = faultOf(report);
    if (fault) throw new Error(`line ${(map?.[0] ?? 0) + 1 + fault.line}: ${fault.message}`);
    return `${exampleMarkup({ text, files }, report.results.map(figure).join(""))}\n`;
  };
}

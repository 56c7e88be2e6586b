// What the Markdown plugins share: the code blocks of one page become examples that already hold their verdicts and
// witnesses. Rendering is synchronous, so the engine runs on the calling thread.
import { Engine } from "../../wasm/engine.ts";
import { compileCore, readFromDisk, readRest } from "../../wasm/node-files.ts";
import type { Outline, Report, Result } from "../../wasm/results.ts";
import { type Example, sharedOf, withOptions, withoutOptionLines } from "../embed/example.ts";
import { attributesOf } from "../embed/markup.ts";
import { exerciseQuestion, partsOf } from "../problem/exercise.ts";
import { blanked, Splice } from "../problem/splice.ts";
import { branchesOf } from "../tree/branches.ts";
import { layOut } from "../tree/layout.ts";
import { pictureShape, type Shape, shape } from "../tree/shapes.ts";
import { messageOf } from "../ui/dom.ts";
import { counted } from "../ui/words.ts";
import { errorsOf, focusNameOf } from "../workbench/context.ts";

export interface PluginOptions {
  /** Where the schemas that examples name are found; the working directory by default. */
  directory?: string;
  /** Seconds for each question; 30 by default. */
  timeout?: number;
}

export interface Block {
  text: string;
  /** Of its fence in the page, from 1. */
  line: number;
}

/** Why an example cannot be published. Its line is counted in the example's text, without the options. */
class Fault extends Error {
  constructor(
    message: string,
    readonly line = 1,
  ) {
    super(message);
  }
}

function figure(result: Result) {
  const { answer, summary, witness, caveats = [] } = result;
  const title = witness && `A tree of ${counted(witness.nodes, "node")}`;
  return shape("figure", {}, [
    shape("figcaption", { "data-answer": answer }, summary),
    ...caveats.map((caveat) => shape("p", {}, `Caveat: ${caveat}`)),
    ...(title
      ? [shape("div", { "data-witness": "" }, [pictureShape(layOut(branchesOf(witness)), title, focusNameOf(result))])]
      : []),
  ]);
}

function atLine<Value>({ text, line }: Block, make: () => Value) {
  try {
    return make();
  } catch (error) {
    const kept = text.split("\n").flatMap((own, index) => (withoutOptionLines(own) === own ? index + 1 : []));
    throw new Error(`line ${line + (error instanceof Fault ? (kept[error.line - 1] ?? 1) : 1)}: ${messageOf(error)}`);
  }
}

export class Publisher {
  private engine?: Engine;
  private files: Example["files"] = {};

  constructor(private readonly options: PluginOptions = {}) {}

  /** Throws, with the line, if the example has an error that it should not have, or misses an `expect`. */
  publish(block: Block, page: Block[]): Shape {
    const read = (other: Block) => atLine(other, () => withOptions({ text: other.text, files: {} }));
    const example = read(block);
    const prelude = example.shared ? "" : sharedOf(page.map(read)).text;
    this.files = {};
    const content = atLine(block, () => this.contentOf(example, prelude, page.slice(0, page.indexOf(block)).map(read)));
    const source = shape("pre", {}, example.text.trimEnd());
    return shape("mutlin-example", attributesOf({ ...example, files: this.files }), [source, ...content]);
  }

  private contentOf(example: Example, prelude: string, earlier: Example[]): Shape[] {
    const { text, solution } = example;
    if (example.shared) return this.checkShared(new Splice(text, [[0, sharedOf(earlier).text]]));
    // The solution is tried as the answer, after all that the exercise gives.
    const answered =
      solution &&
      exerciseQuestion(
        `${text.slice(0, blanked(text, true).lastIndexOf(";") + 1)}\n${partsOf(solution).operand}`,
        solution,
        prelude,
      );
    const splice = answered || new Splice(text, [[0, prelude]]);
    const { results, diagnostics }: Report = this.call("solve", splice.text);
    const [error] = errorsOf(diagnostics).map((diagnostic) => splice.ownDiagnostic(diagnostic));
    if (example.error && !error) throw new Fault("this example is meant to have an error, but has none");
    if (error && !example.error) throw new Fault(error.message, error.range?.begin.line);
    const missed = results.find(({ expect, met }) => expect !== undefined && !met);
    if (missed) {
      const { range, expect, answer, reason } = missed;
      const message = `expected ${expect}, but the answer is ${answer}${reason ? `: ${reason}` : ""}`;
      throw new Fault(message, splice.ownPosition(range.begin).line);
    }
    if (solution && results.at(-1)?.answer !== "yes") throw new Fault("no answer could be compared with this solution");
    if (example.wait || solution) return [];
    return error ? [shape("p", { "data-diagnostic": "error" }, `Error: ${error.message}`)] : results.map(figure);
  }

  private checkShared(splice: Splice) {
    const { questions, diagnostics }: Outline = this.call("outline", splice.text);
    const [error] = errorsOf(diagnostics).map((diagnostic) => splice.ownDiagnostic(diagnostic));
    if (error) throw new Fault(error.message, error.range?.begin.line);
    const [question] = questions;
    if (question)
      throw new Fault("shared definitions cannot ask a question", splice.ownPosition(question.range.begin).line);
    return [];
  }

  private call(operation: "solve" | "outline", text: string) {
    const { directory = ".", timeout = 30 } = this.options;
    this.engine ??= new Engine(compileCore(), readRest, (path) => {
      const bytes = readFromDisk(path, directory);
      if (bytes) this.files[path] = bytes;
      return bytes;
    });
    return JSON.parse(this.engine.call({ operation, text, timeout, bushy: true }));
  }
}

// The engine on the current thread. A call blocks until it is done, so pages use it through a worker.
import type { EngineHost } from "#engine";
import { instantiate, type ReadRest } from "./instantiate.ts";
import type { Request, WorkerMessage } from "./requests.ts";

/** Finds a file that the request does not hold. */
export type ReadFile = (path: string, directory: string | undefined) => Uint8Array | undefined;

const encode = (text: string | Uint8Array) => (typeof text === "string" ? new TextEncoder().encode(text) : text);

function normalised(path: string) {
  const steps: string[] = [];
  for (const step of path.split(/[/\\]/)) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  return steps.join("/");
}

/** A heap never shrinks, so an instance whose heap has grown beyond this is better replaced. */
const roomyHeap = 512 * 2 ** 20;

export class Engine {
  private readonly instance: ReturnType<typeof instantiate>;

  constructor(
    core: WebAssembly.Module,
    readRest: ReadRest,
    private readonly readFile?: ReadFile,
  ) {
    this.instance = instantiate(core, readRest);
  }

  /** The reply as JSON. If it throws, the instance has crashed and must not be used again. */
  call({ text, document, files = {}, directory, ...settings }: Request, tell?: (message: WorkerMessage) => void) {
    const given = new Map(Object.entries(files).map(([path, content]) => [normalised(path), content]));
    const host: EngineHost = {
      readFile: (path) => {
        const content = given.get(normalised(path));
        return content === undefined ? this.readFile?.(path, directory) : encode(content);
      },
      progress: (json) => tell?.({ type: "progress", json }),
      result: (json, question) => tell?.({ type: "result", json, question }),
    };
    const request = {
      ...settings,
      catalogs: [...given.keys()].filter((path) => /(^|\/)catalog(\.xml)?$/.test(path)),
      text: encode(text),
      document: document === undefined ? undefined : encode(document),
    };
    return this.instance.call(request, host);
  }

  get heapBytes() {
    return this.instance.heapTop();
  }
}

/** A worker's handler of messages: the first is the compiled core, and each later one a request. */
export function serve(tell: (message: WorkerMessage) => void, readRest: ReadRest, readFile?: ReadFile) {
  let engine: Engine | undefined;
  return (message: WebAssembly.Module | Request) => {
    try {
      if (!engine) engine = new Engine(message, readRest, readFile);
      else tell({ type: "reply", json: engine.call(message as Request, tell), spent: engine.heapBytes > roomyHeap });
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      // A browser gives a worker about half a megabyte of stack, and has no way to ask for more.
      const deep = /call stack|too much recursion/i.test(cause);
      const message = deep ? "This is nested too deeply for the browser's stack." : `The engine stopped: ${cause}`;
      tell({ type: "failure", message });
    }
  };
}

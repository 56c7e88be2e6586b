// The types of what Emscripten generates, so that the sources can be checked without a build.

declare module "#engine" {
  export interface EngineHost {
    readFile(path: string): Uint8Array | undefined;
    progress(json: string): void;
    result(json: string, question: number): void;
  }

  export default function start(settings: object): {
    heapTop(): number;
    call(request: object, host: EngineHost): string;
    run(args: string[], host: object): number;
  };
}

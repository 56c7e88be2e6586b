// `mutlin` under Node. All is synchronous and on the main thread, since a script may start it for every question.
import { instantiate } from "./instantiate.ts";

// Unlike `import`, this does not load every part of a built-in module.
const { closeSync, fstatSync, mkdirSync, openSync, readFileSync, readSync, writeFileSync, writeSync } =
  process.getBuiltinModule("node:fs");

/** A pipe that another process made non-blocking says EAGAIN where a blocking one would wait. */
function patiently(transfer: () => number) {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

function readUpTo(descriptor: number, most: number) {
  const parts = [];
  for (let left = most; left > 0; ) {
    const part = Buffer.allocUnsafe(Math.min(left, 1 << 16));
    const length = patiently(() => readSync(descriptor, part));
    if (length === 0) break;
    parts.push(part.subarray(0, length));
    left -= length;
  }
  return Buffer.concat(parts);
}

function orNothing<Value>(attempt: () => Value) {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

let lostOutput = false;

// No exception may pass from here into the engine.
const host = {
  readFile(path: string, most: number) {
    const descriptor = orNothing(() => openSync(path, "r"));
    if (descriptor === undefined) return undefined;
    const bytes = orNothing(() => readUpTo(descriptor, most));
    closeSync(descriptor);
    return bytes;
  },
  readInput: (most: number) => orNothing(() => readUpTo(0, most)),
  write(descriptor: number, bytes: Uint8Array) {
    try {
      for (let done = 0; done < bytes.length; ) done += patiently(() => writeSync(descriptor, bytes, done));
    } catch (error) {
      // As a native program ends when its reader has gone.
      if ((error as NodeJS.ErrnoException).code === "EPIPE") process.exit(141);
      lostOutput ||= descriptor === 1;
    }
  },
  isTerminal: (descriptor: number) =>
    Boolean(
      orNothing(
        () => fstatSync(descriptor).isCharacterDevice() && process.getBuiltinModule("node:tty").isatty(descriptor),
      ),
    ),
  environment: (name: string) => process.env[name],
  writeFile: (path: string, bytes: Uint8Array) =>
    orNothing(() => {
      mkdirSync(process.getBuiltinModule("node:path").dirname(path), { recursive: true });
      writeFileSync(path, bytes);
      return true;
    }) ?? false,
  git: (words: string[], input: string) =>
    orNothing(() =>
      process
        .getBuiltinModule("node:child_process")
        .execFileSync("git", words, { input, maxBuffer: 1 << 28, stdio: ["pipe", "pipe", "inherit"] }),
    ),
  workingDirectory: () => orNothing(() => process.cwd().replaceAll("\\", "/")) ?? "/",
};

function fail(message: string) {
  host.write(2, Buffer.from(`mutlin: ${message}\n`));
  return 2;
}

try {
  const read = (name: string) => readFileSync(new URL(`../${name}.wasm`, import.meta.url));
  const status = instantiate(new WebAssembly.Module(read("core")), () => read("rest")).run(process.argv.slice(2), host);
  process.exit(lostOutput ? fail("cannot write to standard output") : status);
} catch (error) {
  process.exit(fail(`internal error: ${error instanceof Error ? error.message : error}`));
}

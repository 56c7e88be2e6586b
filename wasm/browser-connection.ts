import type { Connect } from "./client.ts";

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile() {
  const response = await fetch(new URL("../build/wasm/wasm/core.wasm", import.meta.url));
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const streams = response.headers.get("content-type") === "application/wasm";
  return streams ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

/** Starts a Web Worker. The core is fetched and compiled once, for all workers. */
export const connectToWorker: Connect = async (receive) => {
  const worker = new Worker(new URL("./browser-worker.ts", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }) => receive(data);
  worker.onerror = ({ message }) =>
    receive({ type: "failure", message: `The engine stopped: ${message ?? "its worker could not be loaded"}` });
  try {
    compiled ??= compile();
    worker.postMessage(await compiled);
  } catch (error) {
    compiled = undefined;
    worker.terminate();
    throw new Error(`The engine could not be loaded: ${error instanceof Error ? error.message : error}`);
  }
  return { send: (request) => worker.postMessage(request), close: () => worker.terminate() };
};

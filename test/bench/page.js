import { fault, figure, heading, note, row, size, table, time } from "./report.js";
import { execute, fromRoot, settings } from "./solvers.js";

export function page() {
  heading("The page");
  if (!settings.wasm) return note("Left out, with WebAssembly.");
  const run = execute([process.execPath, fromRoot("test/page/figures.js")]);
  if (run.status !== 0) return fault(`the page was not measured: ${run.errors}`);
  const figures = JSON.parse(run.output);
  table("in Chromium, on loopback", "measured");
  row("WebAssembly that the page loads, gzipped", figure(size, figures.wasmGzipBytes, { most: 600e3 }));
  row("its second part, for schemas, documents and translations", size(figures.laterWasmGzipBytes));
  row("scripts of the first page, gzipped", figure(size, figures.scriptsGzipBytes, { most: 250e3 }));
  row("loader for embedding, gzipped", figure(size, figures.loaderGzipBytes, { most: 10e3 }));
  row("first verdict after a cold load", figure(time, figures.firstVerdictMilliseconds / 1000, { most: 1 }));
  row("one frame while zooming 5,000 nodes", time(figures.zoomFrameMilliseconds / 1000));
}

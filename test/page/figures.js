// The page's figures for the benchmark, as one JSON object on standard output. It needs build/site.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { fromRoot } from "../../web/build/bundle.js";
import { launchOptions, siteFolder } from "./browser.js";
import { serveFolder } from "./server.js";

const loads = 5;
const site = await serveFolder(siteFolder);

/** @param {number[]} values */
const median = (values) => Math.round(values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN);

/** @param {string} path */
const gzipped = (path) =>
  gzipSync(readFileSync(join(siteFolder, path.replace(new URL(site.url).pathname, ""))), { level: 9 }).length;

/** Runs in the page: notes when the first verdict appears, counted from the start of the navigation. */
function watchForVerdict() {
  new MutationObserver(() => {
    if (document.querySelector("[data-answer]")) performance.mark("verdict");
  }).observe(document, { subtree: true, childList: true });
}

/** Runs in the page: the time of each frame while the tree is zoomed out and in again. */
async function zoomFrames() {
  const tree = document.querySelector("[role=tree]");
  const times = [];
  for (let frame = 0, last = performance.now(); frame < 120; frame++) {
    const { x = 0, y = 0 } = tree?.getBoundingClientRect() ?? {};
    tree?.dispatchEvent(
      new WheelEvent("wheel", { ctrlKey: true, deltaY: frame < 60 ? 10 : -10, clientX: x + 300, clientY: y + 100 }),
    );
    await new Promise(requestAnimationFrame);
    times.push(performance.now() - last);
    last = performance.now();
  }
  return times;
}

const browser = await chromium.launch(launchOptions);
const firstVerdicts = [];
// Each page has a context of its own, so nothing is cached.
for (let load = 0; load < loads; load++) {
  const page = await browser.newPage({ serviceWorkers: "block" });
  // A new window keeps Chromium busy for a moment, which is no part of loading the page.
  await page.waitForTimeout(1500);
  await page.addInitScript(watchForVerdict);
  await page.goto(site.url);
  await page.waitForSelector("[data-answer]");
  firstVerdicts.push(await page.evaluate(() => performance.getEntriesByName("verdict")[0]?.startTime ?? Number.NaN));
  await page.close();
}
const fetched = [...new Set(site.requests)];
const total = (/** @type {string} */ ending) =>
  fetched.filter((path) => path.endsWith(ending)).reduce((sum, path) => sum + gzipped(path), 0);

const page = await browser.newPage({ serviceWorkers: "block" });
const rows = Array.from({ length: 50 }, (_, row) =>
  Array.from({ length: 99 }, (_, cell) => `<c${row}-${cell}/>`).join(""),
);
await page.goto(`${site.url}#src=true`);
await page.getByRole("tab", { name: "On a document" }).click();
await page.getByLabel("XML document").fill(`<t><r>${rows.join("</r><r>")}</r></t>`);
await page.getByText("of 5,001 nodes").waitFor();
const frames = await page.evaluate(zoomFrames);
await browser.close();
site.close();

const figures = {
  wasmGzipBytes: total(".wasm"),
  laterWasmGzipBytes: gzipSync(readFileSync(fromRoot("build/package/rest.wasm")), { level: 9 }).length,
  scriptsGzipBytes: total(".js"),
  loaderGzipBytes: gzipped("embed.js"),
  firstVerdictMilliseconds: median(firstVerdicts),
  zoomFrameMilliseconds: median(frames),
};
console.log(JSON.stringify(figures));

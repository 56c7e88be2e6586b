import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { fromRoot, importBuilt } from "./built.js";

/** @type {typeof import("../../wasm/node.ts")} */
const { solve } = await importBuilt("node.js");
const endless = "sat count(a) > 10^15 & count(<right>true) = 0";

/** @param {string} text @param {import("../../wasm/node.ts").SolveOptions} [options] */
async function answers(text, options) {
  const { results, diagnostics } = await solve(text, options);
  assert.deepEqual(diagnostics, []);
  return results.map(({ answer }) => answer);
}

test("solve gives each result as it comes, and then the report", async () => {
  /** @type {unknown[]} */
  const streamed = [];
  const { results } = await solve('sat ((p1 > 1) ∧ p2) > 4; valid "é" | !"é"', {
    onResult: (result, index) => streamed.push([index, result]),
  });
  assert.deepEqual(
    results.map(({ answer, witness }) => [answer, witness?.nodes]),
    [
      ["yes", "5"],
      ["yes", undefined],
    ],
  );
  assert.deepEqual(streamed, [...results.entries()]);
});

test("bad input gives a located diagnostic", async () => {
  const { results, diagnostics: [error] = [] } = await solve("sat a;\nsat b & )");
  assert.deepEqual([results, error?.line, error?.column], [[], 2, 9]);
});

test("a signal stops a question that reports progress, and those that wait go on", async () => {
  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error("enough"));
  const stopped = solve(endless, { method: "counters", signal: controller.signal, onProgress });
  const waiting = answers("a & !a");
  await assert.rejects(stopped, /enough/);
  assert.deepEqual(await waiting, ["no"]);
  await assert.rejects(solve("a", { signal: controller.signal }), /enough/);
});

test("the engine is usable after each limit", async () => {
  for (const [limit, reason] of /** @type {const} */ ([
    [{ timeout: 0.2 }, /time/],
    [{ memory: 4 }, /memory/],
  ])) {
    const {
      results: [result],
    } = await solve(endless, { method: "counters", ...limit });
    assert.equal(result?.answer, "unknown");
    assert.match(result?.reason ?? "", reason);
    assert.deepEqual(await answers("<down>a"), ["yes"]);
  }
});

test("schemas come from `files`, and from the disk only with `directory`", async () => {
  const text = 'schema S = "dtd/../article.dtd"; empty `//link//link` under S';
  assert.deepEqual(await answers(text, { files: { "./article.dtd": "<!ELEMENT link EMPTY>" } }), ["yes"]);
  assert.deepEqual(await answers(text, { directory: fromRoot("examples") }), ["no"]);
  assert.match((await solve(text)).diagnostics?.[0]?.message ?? "", /article\.dtd/);
});

test("a catalog among the files is followed", async () => {
  const files = {
    "kit/catalog.xml": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
      <system systemId="http://example.org/r.dtd" uri="local/other.dtd"/></catalog>`,
    "kit/local/other.dtd": "<!ELEMENT r EMPTY>",
  };
  assert.deepEqual(await answers('schema S = "http://example.org/r.dtd"; empty `/r` under S', { files }), ["no"]);
});

for (const name of readdirSync(fromRoot("examples")).filter((file) => file.endsWith(".mut"))) {
  test(`examples/${name} expects an answer to each question, and gets it`, async () => {
    const text = readFileSync(fromRoot(`examples/${name}`), "utf8");
    const { results, diagnostics } = await solve(text, { directory: fromRoot("examples"), timeout: 60 });
    assert.deepEqual(diagnostics, []);
    assert.notEqual(results.length, 0);
    for (const { answer, expect, reason } of results) assert.equal(answer, expect, reason);
  });
}

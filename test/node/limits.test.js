// One instance of the engine on this thread, which has one megabyte of stack.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { bundle } from "../../web/build/bundle.js";
import { fromRoot } from "./built.js";
import { deepQuestions } from "./deep.js";

const { output } = await bundle({ engine: "wasm/engine.ts" }, {});
/** @type {typeof import("../../wasm/engine.ts")} */
const { Engine } = await import(`data:text/javascript,${encodeURIComponent(output[0].code)}`);
const core = new WebAssembly.Module(readFileSync(fromRoot("build/package/core.wasm")));
const readRest = () => readFileSync(fromRoot("build/package/rest.wasm"));

/** @typedef {Partial<import("../../wasm/requests.ts").Request>} Settings */
/** @param {InstanceType<typeof Engine>} engine @param {string} text @param {Settings} [settings] */
const ask = (engine, text, settings) => JSON.parse(engine.call({ operation: "solve", text, ...settings }));

for (const [name, text] of Object.entries(deepQuestions(990))) {
  test(`just below the limit: ${name}`, () => {
    const engine = new Engine(core, readRest);
    const { results, diagnostics } = ask(engine, text);
    assert.deepEqual([diagnostics, results[0].met], [[], true], results[0]?.reason);
    // What the page asks next may run out of time, but not out of stack.
    for (const operation of /** @type {const} */ (["light", "translate", "solve"])) {
      const reply = ask(engine, text, { operation, question: 0, explain: true, timeout: 0.3 });
      assert.doesNotMatch(JSON.stringify(reply.diagnostics), /"internal"/);
    }
  });
}

test("far above the limits, input is refused by name, and the instance goes on", () => {
  const engine = new Engine(core, readRest);
  const openings = ["(", "!", "<down>", "count(", "mu x. ", "EX "];
  const inside = ["empty `#`", "empty `a[#`", "empty cpath(#", "empty type(#"].map((text) =>
    text.replace("#", "(".repeat(1e6)),
  );
  for (const text of [...openings.map((opening) => `${opening.repeat(1e5)}a`), ...inside]) {
    assert.match(ask(engine, text).diagnostics[0].message, /1,?000 levels/, text.slice(0, 20));
  }
  assert.match(ask(engine, `count(a) > ${"9".repeat(1e6)}`).diagnostics[0].message, /100 digits/);
  assert.match(ask(engine, "count(a) > 10^1000000000").diagnostics[0].message, /100 digits/);
  assert.match(ask(engine, `a${" ".repeat(40e6)}`).diagnostics[0].message, /16 MB/);
  assert.equal(ask(engine, `a${" ".repeat(15.9e6)}`).results[0].answer, "yes");
});

test("ten thousand questions do not grow the heap", () => {
  const engine = new Engine(core, readRest);
  const files = { "s.xsd": readFileSync(fromRoot("examples/order-1.xsd")) };
  /** Some end in an exception, which must free what they hold too. @type {(n: number) => [string, Settings?][]} */
  const common = (n) => [
    [`sat p${n} & <down>q`],
    [`sat p${n} & !p${n}`, { explain: true }],
    [`valid a${n} -> <up>b`],
    [`sat p${n} & )`],
    [`mu x${n}. !x${n}`],
  ];
  /** @type {typeof common} */
  const costly = (n) => [
    [`count(a) > ${n}000000`],
    [`contained \`a[@k > ${n}]\` in \`a[b]\``, { operation: "relate" }],
    [`schema S = "s.xsd"; empty \`//line[@quantity = ${n}]\` under S`, { files }],
    [`schema S = "missing-${n}.dtd"; empty S`],
    [`empty type(a[b${n}*])`, { operation: "translate" }],
    [`<down>b${n}`, { operation: "light", document: "<a><b/></a>" }],
    [`count(a) > 10^15 & count(<right>true) = 0`, { method: "counters", memory: 1 }],
  ];
  /** @param {number} first */
  const askFiveThousand = (first) => {
    for (let n = first; n < first + 1000; n++) {
      for (const [text, settings] of [...common(n), ...(n % 100 === 0 ? costly(n) : [])]) ask(engine, text, settings);
    }
  };
  for (let n = 1000; n < 1005; n++)
    for (const [text, settings] of [...common(n), ...costly(n)]) ask(engine, text, settings);
  const before = engine.heapBytes;
  askFiveThousand(2000);
  askFiveThousand(3000);
  // The high-water mark settles as free blocks move. One lost block for each question would add 160 kB at least.
  assert.ok(engine.heapBytes - before < 100_000, `it grew by ${engine.heapBytes - before} bytes`);
});

test("formulas, paths and types need only the core", () => {
  const engine = new Engine(core, () => assert.fail("the rest was loaded"));
  const names = readdirSync(fromRoot("examples")).filter((name) => /^[1-4].*\.mut$/.test(name));
  for (const name of names) {
    // Fixpoints that go both ways are rare, and their encoding is in the rest.
    if (name !== "19-two-way.mut") ask(engine, readFileSync(fromRoot(`examples/${name}`), "utf8"), { explain: true });
  }
  assert.throws(() => ask(engine, 'schema S = "s.dtd"; empty S'), /the rest was loaded/);
});

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { run, scratch } from "./built.js";

test("the exit status tells the outcome", () => {
  assert.equal(run(["solve", "-e", "sat a expect yes"]).status, 0);
  assert.equal(run(["solve", "-e", "sat a expect no"]).status, 1);
  assert.equal(run(["solve", "no such file.mut"]).status, 2);
  const endless = "sat count(a) > 10^15 & count(<right>true) = 0";
  assert.equal(run(["solve", "-e", endless, "--method", "counters", "--timeout", "0.1"]).status, 3);
  assert.match(run(["--version"]).stdout, /\d+\.\d+\.\d+/);
});

test("an error goes to standard error, with a caret and no colour", () => {
  const { status, stdout, stderr } = run(["solve", "-"], "sat ⊤ & )");
  assert.deepEqual([status, stdout, stderr.includes("\x1b")], [2, "", false]);
  assert.match(stderr, /sat ⊤ & \)\n.*\^/);
});

test("a file in UTF-16 is read, and finds the schema beside it", (t) => {
  const folder = scratch(t);
  writeFileSync(join(folder, "é.dtd"), "<!ELEMENT r EMPTY>");
  writeFileSync(join(folder, "p.mut"), '\ufeffschema S = "é.dtd";\r\nempty S', "utf16le");
  const { results } = JSON.parse(run(["solve", join(folder, "p.mut"), "--json"]).stdout);
  assert.match(results[0].witness.xml, /<r\/>/);
});

test("long input and output pass whole through pipes", () => {
  const { results } = JSON.parse(
    run(["solve", "-", "--json"], "sat a; # a comment, to fill the pipe\n".repeat(3000)).stdout,
  );
  assert.deepEqual(
    results.map((/** @type {{answer: string}} */ { answer }) => answer),
    Array(3000).fill("yes"),
  );
});

// Under the sanitizers this would take minutes.
test("a translation that outgrows its limit is refused", () => {
  const counts = Array.from({ length: 40 }, (_, index) => `count(p${index}) > 100`);
  const { status, stdout, stderr } = run(["translate", "-e", counts.join(" & "), "--to", "mu"]);
  assert.deepEqual([status, stdout], [3, ""]);
  assert.match(stderr, /more than 4 MB/);
});

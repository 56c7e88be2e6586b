// Every example of README.md and docs/ is run. Commands see examples/ and build/, and find `mutlin` on their path.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import MarkdownIt from "markdown-it";
import { fromRoot, importBuilt, scratch } from "./built.js";

/** @type {typeof import("../../web/markdown/plugin.ts")} */
const { default: plugin } = await importBuilt("markdown-it.js");
const md = new MarkdownIt().use(plugin, { directory: fromRoot("examples") });

/** @typedef {(command: string, input?: string) => {status: number | null, output: string}} Shell */

/** @param {import("node:test").TestContext} t @returns {Shell} */
function shell(t) {
  const cwd = scratch(t);
  mkdirSync(join(cwd, "node_modules"));
  for (const name of ["examples", "build", "node_modules/markdown-it"]) symlinkSync(fromRoot(name), join(cwd, name));
  symlinkSync(fromRoot(""), join(cwd, "node_modules/mutlin"));
  symlinkSync(fromRoot("build/package/bin/mutlin.js"), join(cwd, "mutlin"));
  const env = { ...process.env, PATH: `${cwd}:${process.env.PATH}` };
  return (command, input = "") => {
    const { status, stdout } = spawnSync("bash", ["-c", `exec 2>&1\n${command}`], {
      cwd,
      env,
      input,
      encoding: "utf8",
    });
    return { status, output: stdout.trimEnd() };
  };
}

/** In what is shown, … stands for anything. @param {string} output @param {string} shown */
function assertShown(output, shown) {
  const parts = shown.split("…").map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  if (!new RegExp(`^${parts.join(".*")}$`, "s").test(output)) assert.equal(output, shown);
}

/** How a fence of each language is checked. @type {Record<string, (code: string, run: Shell) => void>} */
const checks = {
  mutlin: (code) => assert.match(md.render(`~~~mutlin\n${code}~~~`), /<mutlin-example/),
  console(code, run) {
    for (const [, command = "", shown = ""] of code.matchAll(/^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      assertShown(run(command).output, shown.trimEnd());
    }
  },
  // The other commands build, test or install, which the suites do themselves. 1 and 3 are answers, not faults.
  sh(code, run) {
    const commands = code.replaceAll("\\\n", "").split("\n");
    for (const command of commands.filter((line) => /(^|\| )(node )?(\S*\/)?mutlin(\.js)? /.test(line))) {
      const { status, output } = run(command);
      assert.ok([0, 1, 3].includes(status ?? -1), `${command}\n${output}`);
    }
  },
  js(code, run) {
    const { status, output } = run(`"${process.execPath}" --input-type=module`, code);
    assert.equal(status, 0, output);
    for (const [, shown = ""] of code.matchAll(/^console\.log.* \/\/ (.*)/gm)) assertShown(output, `…${shown}…`);
  },
};

for (const folder of ["", "docs/", "docs/contributing/"]) {
  for (const name of readdirSync(fromRoot(folder)).filter((file) => file.endsWith(".md"))) {
    for (const { type, info, content, map } of md.parse(readFileSync(fromRoot(folder + name), "utf8"), {})) {
      const check = type === "fence" && checks[info];
      if (check) test(`the example at ${folder}${name}:${(map?.[0] ?? 0) + 1} works`, (t) => check(content, shell(t)));
    }
  }
}

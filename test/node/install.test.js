// The npm package, installed outside the checkout in both ways.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { build } from "vite";
import { launchOptions } from "../page/browser.js";
import { serveFolder } from "../page/server.js";
import { fromRoot, scratch } from "./built.js";

/** @param {string} cwd @param {string} command @param {string[]} args */
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 28 });

/** @param {string} folder @param {string} source */
function installAndSolve(folder, source) {
  writeFileSync(join(folder, "package.json"), '{ "type": "module", "private": true }');
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
  const script = `import { solve } from "mutlin"; import "mutlin/element"; import plugin from "mutlin/markdown-it"; import "mutlin/remark";
    const { results } = await solve("((p1 > 1) & p2) > 4");
    console.log(results[0].answer, results[0].witness.nodes, typeof plugin);`;
  assert.equal(run(folder, process.execPath, "--input-type=module", "-e", script), "yes 5 function\n");
  assert.match(run(folder, join(folder, "node_modules/.bin/mutlin"), "solve", "-e", "a & !a"), /unsatisfiable/);
}

test("from the file of `npm pack`, it works under Node, has types, and works through a bundler", async (t) => {
  const folder = scratch(t);
  run(fromRoot(""), "npm", "pack", "--ignore-scripts", "--pack-destination", folder);
  installAndSolve(folder, `./${run(folder, "ls").trim()}`);

  const main = `import { type Report, solve } from "mutlin";
    import "mutlin/element";
    const report: Report = await solve("a & !a", { signal: AbortSignal.timeout(60_000) });
    // @ts-expect-error: the types are real
    report.results[0]?.verdict;
    document.title = report.results[0]?.summary ?? "";`;
  writeFileSync(join(folder, "main.ts"), main);
  run(folder, fromRoot("node_modules/.bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", "main.ts");

  writeFileSync(
    join(folder, "index.html"),
    '<!doctype html><meta charset="utf-8"><script type="module" src="./main.ts"></script><mutlin-example>valid true</mutlin-example>',
  );
  await build({ root: folder, base: "./", configFile: false, logLevel: "error" });
  const site = await serveFolder(join(folder, "dist"));
  const browser = await chromium.launch(launchOptions);
  t.after(() => Promise.all([browser.close(), site.close()]));
  const page = await browser.newPage();
  await page.goto(site.url);
  assert.equal(await page.locator("[data-answer]").textContent(), "valid");
  await page.waitForFunction(() => document.title === "unsatisfiable");
});

test("from a git URL, it builds itself and works", (t) => {
  // A repository of the working tree, so that what is not yet committed is tested too.
  const [repository, project] = [join(scratch(t), "repository"), scratch(t)];
  mkdirSync(repository);
  const files = run(fromRoot(""), "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((name) => name && existsSync(fromRoot(name))))
    cpSync(fromRoot(file), join(repository, file));
  run(repository, "git", "init");
  run(repository, "git", "add", ".");
  run(
    repository,
    "git",
    "-c",
    "user.name=Test",
    "-c",
    "user.email=test@example.org",
    "-c",
    "commit.gpgsign=false",
    "commit",
    "-m",
    "Copy",
  );
  installAndSolve(project, `git+${pathToFileURL(repository)}`);
});

// The recipes of docs/embedding.md, in real builds of each generator.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { evaluate } from "@mdx-js/mdx";
import { createElement } from "react";
import * as runtime from "react/jsx-runtime";
import { renderToStaticMarkup } from "react-dom/server";
import { fromRoot } from "../../web/build/bundle.js";
import { test as base, expect, type Playground } from "../page/fixtures.ts";
import { serveFolder } from "../page/server.js";

const blocks = [
  "#| shared\nlet leaf = !<down>true;",
  'sat a & <down>(b & leaf) & "{{x}} &amp; *y*";\n\nvalid `a[b]` -> `a`;',
  "#| solution: leaf\n# Which nodes have no child?",
];
const markdown = `# Notes\n\n${blocks.map((text) => `\`\`\`mutlin\n${text}\n\`\`\`\n`).join("\n")}`;
const rst = `Notes\n=====\n\n${blocks.map((text) => `.. code-block:: mutlin\n\n${text.replace(/^/gm, "   ")}\n`).join("\n")}`;
/** All that Markdown or MDX could take for its own. */
const awkward = "sat EX{>1} a_b & <down*>\"*c* _d_ $e$ \\\\ ~f~\";\n\n    valid `a[b]` | !`a[b]`  # -- 'so'...";

/** Writes the files, runs the command beside them, and gives the address at which its `out/` is served. */
type Build = (files: Record<string, string>, command?: string) => Promise<string>;

const test = base.extend<{ build: Build; tag: string }>({
  tag: ({ site }, use) => use(`<script src="${site.url}embed.js" data-code-blocks defer></script>`),
  build: async ({ page }, use) => {
    const folder = mkdtempSync(join(tmpdir(), "mutlin-"));
    symlinkSync(fromRoot("test/hosts/node_modules"), join(folder, "node_modules"));
    const server = await serveFolder(join(folder, "out"));
    await page.setViewportSize({ width: 1280, height: 2400 });
    await use(async (files, command = "true") => {
      for (const [path, text] of Object.entries({ ...files, "out/.keep": "" })) {
        mkdirSync(dirname(join(folder, path)), { recursive: true });
        writeFileSync(join(folder, path), text);
      }
      execFileSync("sh", ["-c", command], { cwd: folder });
      return server.url;
    });
    server.close();
    rmSync(folder, { recursive: true });
  },
});

async function expectLive(app: Playground) {
  await app.expectAnswers("yes", "yes");
  await expect(app.editor.first().locator(".cm-line")).toHaveText(blocks[1]?.split("\n") ?? []);
  await expect(app.page.getByText("solution:")).toHaveCount(0);
  // Sphinx and MkDocs have shortcuts on some of these keys.
  await app.editor.last().press("ControlOrMeta+End");
  await app.page.keyboard.type("[down]false & (sn | !sn | `p/q`)");
  await expect(app.page.locator("[data-marking]")).toHaveText("correct");
}

async function expectSnippet(app: Playground, publish: (snippet: string) => Promise<string>, expected = awkward) {
  await app.open(awkward);
  await app.page.goto(await publish(`Before.\n\n${await app.shared("Live example in your page")}\n\nAfter.\n`));
  await app.expectAnswers("yes", "yes");
  expect(await app.editor.locator(".cm-line").allTextContents()).toEqual(expected.split("\n"));
}

async function fromMdx(source: string, remarkPlugins: never[] = []) {
  const { default: content } = await evaluate(source, { ...runtime, remarkPlugins });
  return `<!doctype html><meta charset="utf-8">${renderToStaticMarkup(createElement(content))}`;
}

test("Sphinx", async ({ app, page, site, build }) => {
  const conf = `html_js_files = [("${site.url}embed.js", {"data-code-blocks": "", "defer": "defer"})]
from pygments.lexers import TextLexer
from sphinx.highlighting import lexers
lexers["mutlin"] = TextLexer()`;
  const numbered = rst.replace("mutlin\n\n   sat", "mutlin\n   :linenos:\n\n   sat");
  await page.goto(
    await build(
      { "conf.py": conf, "index.rst": numbered },
      "sphinx-build -q -W . out -D exclude_patterns=node_modules",
    ),
  );
  await expectLive(app);
});

test("MkDocs", async ({ app, page, tag, build }) => {
  const files = {
    "mkdocs.yml": "site_name: Notes\nsite_dir: out\ntheme: {name: mkdocs, custom_dir: overrides, highlightjs: false}",
    "overrides/main.html": `{% extends "base.html" %}{% block extrahead %}${tag}{% endblock %}`,
  };
  await page.goto(await build({ ...files, "docs/index.md": markdown }, "mkdocs -q build"));
  await expectLive(app);
  await expectSnippet(app, (snippet) => build({ "docs/index.md": snippet }, "mkdocs -q build"));
});

test("Pandoc", async ({ app, page, tag, build }) => {
  const command = "pandoc --quiet -s notes.md -H mutlin.html -o out/index.html";
  await page.goto(await build({ "notes.md": markdown, "mutlin.html": tag }, command));
  await expectLive(app);
  await expectSnippet(app, (snippet) => build({ "notes.md": snippet, "mutlin.html": "" }, command));
  await expectSnippet(app, (snippet) => build({ "notes.md": snippet }, `${command} -f commonmark`));
});

test("VitePress, also after it has changed the page without loading one", async ({ app, page, site, build }) => {
  const config = {
    base: new URL(site.url).pathname,
    outDir: "out",
    head: [["script", { src: `${site.url}embed.js`, "data-code-blocks": "", defer: "" }]],
    markdown: { languageAlias: { mutlin: "ini" } },
  };
  const files = {
    ".vitepress/config.mjs": `export default ${JSON.stringify(config)}`,
    "index.md": `${markdown}\n[Onward](./other.md)`,
    "other.md": "# Other\n\n```mutlin\nsat false\n```\n",
  };
  await page.goto(await build(files, "node_modules/.bin/vitepress build"));
  await expectLive(app);
  await page.getByRole("link", { name: "Onward" }).click();
  await app.expectAnswers("no");
  await page.goBack();
  await expectLive(app);
});

test("MDX, with the remark plugin and with the snippet", async ({ app, page, site, build }) => {
  const { default: plugin } = await import(fromRoot("build/package/remark.js"));
  const html = await fromMdx(markdown, [plugin as never]);
  await page.goto(await build({ "out/index.html": html }));
  await app.expectAnswers("yes", "yes");
  await expect(page.locator("[data-witness] svg .node").first()).toBeVisible();
  await page.goto(await build({ "out/index.html": `${html}<script src="${site.url}embed.js"></script>` }));
  await expect(page.locator("mutlin-example .verdict")).toHaveCount(2);
  await expect(page.getByText("Type your answer")).toBeVisible();
  await expect(fromMdx("\n```mutlin\nsat a expect no\n```", [plugin as never])).rejects.toThrow("line 3: expected no");
  // MDX drops the spaces at the start of a line, even in a <pre>.
  await expectSnippet(
    app,
    async (snippet) => build({ "out/index.html": await fromMdx(snippet) }),
    awkward.replace(/^ +/gm, ""),
  );
});

// The pages of docs/ as part of the site, with live examples. An example that misses its `expect` fails the build.
import { readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import MarkdownIt from "markdown-it";
import { fromRoot, wholeSheet } from "./bundle.js";

const firstPages = ["playground", "language", "xpath", "schemas", "compat", "command-line", "embedding"];

/** Gives headings their GitHub anchors, and points links at the published pages. @param {import("markdown-it").MarkdownIt} md */
function forTheSite(md) {
  md.core.ruler.push("site", ({ tokens }) => {
    for (const [index, token] of tokens.entries()) {
      const text = tokens[index + 1]?.content ?? "";
      if (token.type === "heading_open")
        token.attrSet(
          "id",
          text
            .toLowerCase()
            .replace(/[^\p{L}\p{N} _-]/gu, "")
            .replaceAll(" ", "-"),
        );
      if (token.type === "table_open") token.attrSet("tabindex", "0");
      for (const link of token.children?.filter(({ type }) => type === "link_open") ?? []) {
        const address = String(link.attrGet("href")).replace("../README.md", "index.md");
        if (address.startsWith("../")) link.attrs = [];
        else link.attrSet("href", address.replace(/^([\w-]+)\.md/, "$1.html"));
      }
    }
  });
}

/** @param {string} title @param {string} contents @param {string} body */
function page(title, contents, body) {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title} · Mutlin</title>
<link rel="icon" href="../icon.svg">
<link rel="stylesheet" href="docs.css">
<script src="../embed.js" defer></script>
<body class="mutlin">
<header><a href="../"><img src="../icon.svg" alt="" width="24" height="24">Mutlin</a>
<nav aria-label="Main"><a class="button quiet" href="./">Docs</a><a class="button" href="../">Playground</a></nav></header>
<div class="book"><main>${body}</main><nav aria-label="Pages"><ul>${contents}</ul></nav></div>
`;
}

/** @returns {Promise<Record<string, string | Uint8Array>>} each file of the published docs, by name */
export async function publishedDocs() {
  const { default: examples } = await import(pathToFileURL(fromRoot("build/package/markdown-it.js")).href);
  const md = new MarkdownIt().use(examples, { directory: fromRoot("examples") }).use(forTheSite);
  const names = readdirSync(fromRoot("docs"));
  const read = (/** @type {string} */ name) => readFileSync(fromRoot(`docs/${name}`));
  const rank = (/** @type {string} */ name) =>
    firstPages.includes(name) ? firstPages.indexOf(name) : firstPages.length;
  const pages = names
    .filter((file) => file.endsWith(".md"))
    .map((file) => {
      const source = read(file).toString();
      const name = file.replace(/\.md$/, "");
      const title = md.utils.escapeHtml(/^# (.*)/m.exec(source)?.[1]?.replaceAll("`", "") ?? name);
      try {
        return { name, title, body: md.render(source).replaceAll("<pre><code", '<pre tabindex="0"><code') };
      } catch (error) {
        throw new Error(`docs/${file}, ${error instanceof Error ? error.message : error}`);
      }
    })
    .sort((a, b) => rank(a.name) - rank(b.name));
  const contents = (current = "") =>
    pages
      .map(
        ({ name, title }) =>
          `<li><a href="${name}.html"${name === current ? ' aria-current="page"' : ""}>${title}</a></li>`,
      )
      .join("");
  const [first] = pages;
  return Object.fromEntries([
    ...names.filter((file) => /\.(png|svg)$/.test(file)).map((file) => [file, read(file)]),
    ...pages.map(({ name, title, body }) => [`${name}.html`, page(title, contents(name), body)]),
    ["index.html", page("Docs", contents(first?.name), first?.body ?? "")],
    ["docs.css", wholeSheet(fromRoot("web/page/docs.css"))],
  ]);
}

// The pages of docs/ as part of the site, with live examples. An example that misses its `expect` fails the build.
import { readdirSync, readFileSync } from "node:fs";
import { basename, posix } from "node:path";
import { pathToFileURL } from "node:url";
import MarkdownIt from "markdown-it";
import { fromRoot, wholeSheet } from "./bundle.js";

/**
 * The parts of the menu. Each has every page of its folder: those of `first` that exist, and then the others by name.
 * The site has all their files in one folder, so a page keeps its address when it moves.
 */
const parts = [
  {
    heading: "Manual",
    folder: "docs",
    first: [
      "playground",
      "language",
      "definitions",
      "notation",
      "xpath",
      "schemas",
      "compat",
      "releases",
      "documents",
      "rules",
      "command-line",
      "embedding",
    ],
  },
  { heading: "For contributors", folder: "docs/contributing", first: ["architecture"] },
];

/** Where a link from a page in `folder` leads on the site; nowhere if its target is not published. */
function published(/** @type {string} */ address, /** @type {string} */ folder) {
  if (/^(#|\w+:)/.test(address)) return address;
  const path = posix.join(folder, address).replace(/^README\.md/, "docs/index.md");
  return path.startsWith("docs/") ? basename(path).replace(/\.md(?=#|$)/, ".html") : undefined;
}

/** Gives headings their GitHub anchors, and points links at the published pages. @param {import("markdown-it").MarkdownIt} md */
function forTheSite(md) {
  md.core.ruler.push("site", ({ tokens, env }) => {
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
      for (const link of token.children?.filter(({ type }) => type === "link_open" || type === "image") ?? []) {
        const name = link.type === "image" ? "src" : "href";
        const address = published(String(link.attrGet(name)), String(env.folder));
        if (address) link.attrSet(name, address);
        else link.attrs = link.attrs?.filter(([other]) => other !== name) ?? null;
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
<script src="theme.js"></script>
<script src="../embed.js" defer></script>
<body class="mutlin">
<header><a href="../"><img src="../icon.svg" alt="" width="24" height="24">Mutlin</a>
<nav aria-label="Main"><button type="button" class="quiet" popovertarget="pages">Contents</button><a class="button quiet" href="./">Docs</a><a class="button" href="../">Playground</a></nav></header>
<div class="book"><main>${body}</main><nav aria-label="Pages" id="pages" popover>${contents}<h2>About</h2><a href="../NOTICES.txt">Licences</a></nav></div>
`;
}

/** @param {import("markdown-it").MarkdownIt} md @param {string} folder @param {string} file */
function rendered(md, folder, file) {
  const source = readFileSync(fromRoot(`${folder}/${file}`), "utf8");
  const name = basename(file, ".md");
  const title = md.utils.escapeHtml(/^# (.*)/m.exec(source)?.[1]?.replaceAll("`", "") ?? name);
  try {
    return { name, title, body: md.render(source, { folder }).replaceAll("<pre><code", '<pre tabindex="0"><code') };
  } catch (error) {
    throw new Error(`${folder}/${file}, ${error instanceof Error ? error.message : error}`);
  }
}

/** @returns {Promise<Record<string, string | Uint8Array>>} each file of the published docs, by name */
export async function publishedDocs() {
  const { default: examples } = await import(pathToFileURL(fromRoot("build/package/markdown-it.js")).href);
  const md = new MarkdownIt().use(examples, { directory: fromRoot("examples") }).use(forTheSite);
  const book = parts.map(({ heading, folder, first }) => {
    const files = readdirSync(fromRoot(folder));
    const rank = (/** @type {string} */ name) => (first.includes(name) ? first.indexOf(name) : first.length);
    const pages = files.filter((file) => file.endsWith(".md")).map((file) => rendered(md, folder, file));
    const pictures = files
      .filter((file) => /\.(png|svg)$/.test(file))
      .map((file) => [file, readFileSync(fromRoot(`${folder}/${file}`))]);
    return { heading, pictures, pages: pages.sort((a, b) => rank(a.name) - rank(b.name)) };
  });
  const contents = (current = "") =>
    book
      .map(({ heading, pages }) => {
        const links = pages.map(
          ({ name, title }) =>
            `<li><a href="${name}.html"${name === current ? ' aria-current="page"' : ""}>${title}</a></li>`,
        );
        return `<h2>${heading}</h2><ul aria-label="${heading}">${links.join("")}</ul>`;
      })
      .join("");
  const pages = book.flatMap((part) => part.pages);
  const [first] = pages;
  const files = [
    ...book.flatMap(({ pictures }) => pictures),
    ...pages.map(({ name, title, body }) => [`${name}.html`, page(title, contents(name), body)]),
    ["index.html", page("Docs", contents(first?.name), first?.body ?? "")],
    ["docs.css", wholeSheet(fromRoot("web/page/docs.css"))],
  ];
  const twice = files.find(([name], index) => files.findIndex(([other]) => other === name) < index);
  if (twice) throw new Error(`two files of docs/ would be published as ${twice[0]}`);
  return Object.fromEntries(files);
}

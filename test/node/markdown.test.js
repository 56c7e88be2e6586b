import assert from "node:assert/strict";
import { test } from "node:test";
import MarkdownIt from "markdown-it";
import { fromRoot, importBuilt } from "./built.js";

/** @type {typeof import("../../web/markdown/plugin.ts")} */
const { default: plugin } = await importBuilt("markdown-it.js");
const md = new MarkdownIt().use(plugin, { directory: fromRoot("examples") });

/** @param {string} text */
const render = (text, language = "mutlin") => md.render(`Before.\n\n~~~${language}\n${text}\n~~~\n`);

test("a fence becomes an example that holds its source, verdicts and witnesses", () => {
  const html = render("sat <down>a expect yes;\nsat false");
  assert.match(html, /<mutlin-example><pre>sat &lt;down&gt;a expect yes;\nsat false<\/pre>/);
  assert.deepEqual(html.match(/data-answer="\w+"/g), ['data-answer="yes"', 'data-answer="no"']);
  assert.equal(html.match(/<div data-witness><svg /g)?.length, 1);
});

test("other fences are left alone", () => {
  assert.equal(render("a < b", "c"), '<p>Before.</p>\n<pre><code class="language-c">a &lt; b\n</code></pre>\n');
});

test("a missed expectation or an error fails the build, with its line", () => {
  assert.throws(() => render("sat a;\nsat a expect no"), { message: "line 5: expected no, but the answer is yes" });
  assert.throws(() => render("sat a &;"), /line 4: /);
});

test("names stay text", () => {
  assert.doesNotMatch(render('sat "<img src=x onerror=alert(1)>"'), /<img/);
});

test("the schemas that an example reads travel with it", () => {
  assert.match(render('schema S = "article.dtd"; empty S'), /<mutlin-example files="\{&quot;article\.dtd&quot;:/);
  assert.doesNotMatch(render("sat a"), /files=/);
});

/** @param {string[]} blocks */
const renderPage = (...blocks) => md.render(blocks.map((text) => `~~~mutlin\n${text}\n~~~\n`).join(""));

test("shared definitions serve every example, and lines are still those of the page", () => {
  const shared = "#| shared\nlet never = a & !a";
  assert.match(renderPage("sat never expect no", shared), /data-answer="no".*<mutlin-example shared><pre>let never/s);
  assert.throws(() => renderPage(shared, "#| wait\nsat a;\nsat never expect yes"), /line 8: expected yes/);
  assert.throws(() => renderPage("#| shared\nsat a"), /line 3: shared definitions cannot ask/);
});

test("an example that waits holds no verdict, and one that should have an error must have it", () => {
  assert.equal(render("#| wait\nsat a"), "<p>Before.</p>\n<mutlin-example wait><pre>sat a</pre></mutlin-example>\n");
  assert.match(render("#| error\nsat a &"), /<p data-diagnostic="error">Error: /);
  assert.throws(() => render("#| error\nsat a"), /meant to have an error/);
  assert.throws(() => render("#| wiat\nsat a"), /line 4: "#\| wiat" is no option/);
});

test("an exercise keeps its solution out of its text, and a faulty solution fails the build", () => {
  assert.match(
    render("#| solution: <down>a\n# Some child?"),
    /solution="&lt;down&gt;a"><pre># Some child\?<\/pre><\/mutlin/,
  );
  assert.match(render('#| solution: `//link` under S\nschema S = "article.dtd";'), /files="/);
  assert.throws(() => render("#| solution: a &\n# Anything"), /line \d: /);
});

test("the remark plugin describes the same element", async () => {
  /** @type {typeof import("../../web/markdown/remark.ts")} */
  const { default: remark } = await importBuilt("remark.js");
  const code = (/** @type {string} */ lang) => ({ type: "code", lang, value: "sat a" });
  const tree = { type: "root", children: [code("c"), { type: "blockquote", children: [code("mutlin")] }] };
  remark()(tree);
  assert.deepEqual(tree.children[0], code("c"));
  assert.match(JSON.stringify(tree), /"hName":"mutlin-example".*"sat a".*"data-answer":"yes".*"tagName":"svg"/);
});

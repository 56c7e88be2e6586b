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

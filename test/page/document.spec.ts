import { execFileSync } from "node:child_process";
import { expect, type Playground, test } from "./fixtures.ts";

const order = `<?xml version="1.0"?>
<!-- head -->
<order id="7">
  <line sku="a&gt;1" n="2">pens<!-- blue --></line>
  <line sku="b"><price>3</price> each</line>
  <?audit now?>
  <box><line/> </box>
</order>`;

const xmllint = (path: string) =>
  execFileSync("xmllint", ["--xpath", path, "-"], { input: order, encoding: "utf8" }).trim();

async function openOn(app: Playground, text: string, xml: string) {
  await app.open(text);
  await app.expectText(text);
  await app.showTab("On a document");
  await app.document.fill(xml);
}

const matches = (app: Playground) => app.page.getByRole("list", { name: "Matches" }).locator("code");

test("a path lists the very nodes that xmllint selects, of every kind", async ({ app }) => {
  await openOn(app, "sat `/order`", order);
  const paths =
    "//line, //@*, //text(), //comment(), //processing-instruction(), //node(), /, //line[2]/node(), //*[not(text())], //@sku/..";
  for (const path of paths.split(", ")) {
    await app.type(`sat \`${path}\``);
    const count = Number(xmllint(`count(${path})`));
    await expect(app.caption).toHaveText(`\`${path}\` selects ${count} node${count === 1 ? "" : "s"}`);
    const listed = await matches(app).allTextContents();
    const union = listed.join(" | ");
    expect([listed.length, xmllint(`count(${union})`), xmllint(`count(${union} | ${path})`)].map(Number), path).toEqual(
      [count, count, count],
    );
  }
});

test("matches are marked in the tree, the text and the XML, and indentation is not drawn", async ({ app, page }) => {
  await openOn(app, "sat `//@sku | //price/text() | //line/comment()`", order);
  await expect(app.caption).toContainText("selects 4 nodes");
  await expect(page.locator(".line.lit, .node.lit .label")).toHaveText([
    '@sku="a>1"',
    "<!-- blue -->",
    '@sku="b"',
    "“3”",
  ]);
  await expect(page.locator(".node.text .label")).toHaveText(["“pens”", "“3”", "“ each”"]);
  await app.press("Text");
  await expect(page.locator("mark")).toHaveText(['@sku="a>1"', "<!-- blue -->", '@sku="b"', "“3”"]);
  await app.press("XML");
  await expect(page.locator("mark")).toHaveText([/^sku="a/, "<!-- blue -->", 'sku="b"', "3"]);
  await app.press("Next match");
  await expect(page.locator("mark.match")).toHaveText("<!-- blue -->");

  await app.type("sat `//box/text()`");
  await expect(page.locator(".node.lit .label")).toHaveText("“·”");
});

test("the one match among 60 books is brought into sight, and steps go round", async ({ app, page }) => {
  const books = Array.from({ length: 60 }, (_, n) => `\n  <book year="${1950 + n}"><title>T${n}</title></book>`);
  await openOn(
    app,
    "contained `//book[@year = 1997]/title` in `//book[@year > 2006]`",
    `<shelf>${books.join("")}\n</shelf>`,
  );
  await expect(matches(app)).toHaveText(["/shelf/book[48]/title"]);
  await expect(page.locator(".node.match")).toBeInViewport({ ratio: 1 });
  await app.press("Second");
  await app.press("Previous match");
  await expect(page.getByText("Match 3 of 3")).toBeVisible();
  await expect(page.locator(".node.match")).toContainText("2009");
  await expect(page.locator(".node.match")).toBeInViewport({ ratio: 1 });
});

test("a path selects in its own witness, in both tabs, and one with no value says so", async ({ app, page }) => {
  await app.open("sat `//a[not(text())][b]/@k`");
  await expect(page.locator(".line.lit")).toContainText("@k");
  await app.showTab("On a document");
  await expect(matches(app)).toHaveText([/a\/@k$/]);
  await app.type("sat `//a[$x]`");
  await app.document.fill("<a/>");
  await expect(app.caption).toContainText(/has no value here: .*\$x/);
});

test("repeats and nests are marked in each of their copies in the XML", async ({ app, page }) => {
  await app.open(
    "sat `//b` & count(b) = 40 & count(a) = 40 & count(true) = 80 & count(a & !(<down>b & !EX{>1} b)) = 0",
  );
  await app.press("XML");
  await page.locator(".token-path").first().hover();
  await expect(page.locator("mark")).toHaveText(Array(40).fill(/^<b/));
});

test("all cards show the one document, which the draft keeps", async ({ app, page }) => {
  await app.open("labels single; sat <down>c; sat e");
  for (const index of [0, 1]) await page.getByRole("tab", { name: "On a document" }).nth(index).click();
  await app.document.first().fill("<a><b></a>");
  await expect(app.document.last()).toHaveValue("<a><b></a>");
  await expect(page.getByRole("tabpanel").getByRole("alert").first()).toContainText("line 1");
  await app.document.last().fill("<a><b><c/></b><d><c/></d><e/></a>");
  await expect(page.locator(".node.lit .label")).toHaveText(["b", "d", "e"]);
  await page.reload();
  await expect(app.caption).toHaveText(["<down>c holds at 2 of 6 nodes", "e holds at 1 of 6 nodes"]);
});

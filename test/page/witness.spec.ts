import type { Page } from "@playwright/test";
import { expect, markup, test } from "./fixtures.ts";

const sceneOf = (page: Page) =>
  page.locator(".scene").evaluate((scene: SVGGraphicsElement) => {
    const { a: scale = 0, e: x = 0 } = scene.transform.baseVal.consolidate()?.matrix ?? {};
    return { scale, x };
  });

/** The text of an XML document, as a real parser reads it. */
const parsed = (page: Page, xml: Buffer) =>
  page.evaluate((text) => {
    const { documentElement: root } = new DOMParser().parseFromString(text, "application/xml");
    return {
      names: [root, ...root.querySelectorAll("*")].map(({ localName }) => localName),
      text: root.textContent,
      labels: root.getAttribute("labels"),
    };
  }, xml.toString());

test("the tree pans, zooms and folds", async ({ app, page }) => {
  await app.open("a & !<up>true & <down>(b & !a & !c & <down>c)");
  await expect(app.nodes).toHaveCount(3);
  await app.nodes.nth(1).locator(".label").click();
  await expect(app.nodes).toHaveCount(2);
  await app.nodes.nth(1).locator(".label").click();
  await expect(app.nodes).toHaveCount(3);

  const before = await sceneOf(page);
  await page.mouse.down();
  const box = await app.nodes.nth(1).locator(".frame").boundingBox();
  await page.mouse.move((box?.x ?? 0) + 150, box?.y ?? 0);
  await page.mouse.up();
  await expect.poll(async () => (await sceneOf(page)).x).toBeGreaterThan(before.x + 100);
  await app.press("Zoom in");
  await expect.poll(async () => (await sceneOf(page)).scale).toBeCloseTo(before.scale * 1.5);
  await app.press("Fit");
  await expect.poll(() => sceneOf(page)).toEqual(before);
});

test("repeats and nests are drawn once, with their number", async ({ app, page }) => {
  await app.open("count(true) = 1000000 & count(<up><up>true) = 0");
  await expect(app.caption).toContainText("1,000,000 nodes");
  await expect(page.locator(".badge-text").first()).toHaveText(/^× 999,99\d$/);
  expect(await app.nodes.count()).toBeLessThan(10);

  await app.open("count(true) = 10^18 & count(<right>true) = 0");
  await expect(page.locator(".badge-text").first()).toHaveText(/^× [\d,]{23,25} deep$/);
  expect(await app.nodes.count()).toBeLessThan(10);
  await app.press("XML");
  await expect(page.locator("[data-witness]")).toContainText("too large to write as XML");
});

test("a path's witness marks its context and target, and reads as XML", async ({ app, page }) => {
  await app.open("contained `b[@kind = 'x']` in `c`");
  await expect(page.locator(".node.context .tag")).toHaveText("context");
  await expect(page.locator(".node.focus")).toContainText('@kind="x"');
  await expect(page.locator(".node.focus .tag")).toHaveText("target");
  await expect(page.locator(".sentence")).toContainText("first path selects");
  await app.press("XML");
  await expect(page.getByRole("group", { name: "The tree as XML" })).toContainText('<b kind="x"/>');
});

test("pointing at a part of the formula lights its nodes, and gives its count", async ({ app, page }) => {
  await app.open('sat count("p") = 2 & count(true) = 3 & count("p" & <down>true) = 0');
  await app.expectAnswers("yes");
  await page.locator(".token-string").first().hover();
  await expect(app.caption).toHaveText('"p" holds at 2 of 3 nodes');
  await expect(page.locator(".node.lit .label").first()).toHaveText("p");
  await expect(page.locator(".cm-content .pointed")).toHaveText('"p"');
  await page.getByRole("heading").hover();
  await expect(page.locator(".node.lit")).toHaveCount(0);
});

test("Another witness gives a different one, until there is none", async ({ app }) => {
  await app.open("labels single; sat (a | b) & count(true) = 1");
  const first = await app.nodes.locator(".label").textContent();
  await app.press("Another witness");
  await expect(app.nodes.locator(".label")).toHaveText(first === "a" ? "b" : "a");
  await app.press("Another witness");
  await expect(app.caption).toContainText("No other witness");
});

test("a name that looks like markup stays text, in the page and in every export", async ({ app, page }) => {
  await app.open(`sat "${markup}" & <down>true & [down]“a\\b” & !<up>true`);
  await expect(app.nodes.locator(".label").first()).toHaveText(markup);
  await app.press("Text");
  await expect(page.getByRole("group", { name: "The tree as text" })).toHaveText(`${markup} (holds here)\n  a\\b`);
  await expect(page.locator("main img[onerror]")).toHaveCount(0);

  const svg = await parsed(page, await app.saveWitness("SVG"));
  expect(new Set(svg.names)).toEqual(new Set(["svg", "title", "desc", "rect", "path", "g", "text"]));
  expect(svg.text).toContain(markup);
  expect(await parsed(page, await app.saveWitness("XML"))).toMatchObject({ names: ["node", "node"], labels: markup });
  expect(JSON.parse((await app.saveWitness("JSON")).toString()).forest[0].labels).toEqual([markup]);
  const dot = (await app.saveWitness("DOT")).toString();
  for (const part of [`label="${markup}"`, 'label="a\\\\b"', "n0 -> n1"]) expect(dot).toContain(part);
  const png = await app.saveWitness("PNG");
  expect(png.subarray(1, 4).toString()).toBe("PNG");
  expect(png.readUInt32BE(16)).toBeGreaterThan(400);
});

test("with no witness, the conjuncts that conflict are highlighted", async ({ app, page }) => {
  await app.open("sat a & <down>b & c & [down]!b");
  await app.expectAnswers("no");
  await expect(page.getByRole("list", { name: "Conflicting parts" }).getByRole("button")).toHaveText([
    "<down>b",
    "[down]!b",
  ]);
  await expect(page.locator(".cm-content .conflict")).toHaveText(["<down>b", "[down]!b"]);
});

for (const [operands, relation, witnesses] of [
  ["`a[b]`, `a`", "inside", [0, 1, 1]],
  ["`a`, `b`", "disjoint", [1, 0, 1]],
  ["a, b", "overlapping", [1, 1, 1]],
  ["type(a, a*), type(a+)", "equal", [0, 1, 0]],
] as const) {
  test(`one click shows that two operands are ${relation}`, async ({ app, page }) => {
    await app.open(`equivalent ${operands}`);
    await app.showTab("How they relate");
    await expect(page.locator("[data-relation]")).toHaveAttribute("data-relation", relation);
    for (const [index, region] of ["first", "both", "second"].entries()) {
      await expect(page.locator(`[data-region=${region}] svg`)).toHaveCount(witnesses[index] ?? -1);
    }
  });
}

test("a long attribute keeps its mark as the target", async ({ app, page }) => {
  await app.open(`empty \`@kind[. = '${"long".repeat(20)}']\``);
  await expect(page.locator(".node .line")).toHaveText(/^@kind="long.*… ← target$/);
});

test("a tree of 5,000 nodes has elements only for those in sight", async ({ app, page }) => {
  const rows = Array.from({ length: 50 }, (_, row) => Array.from({ length: 99 }, (_, cell) => `<c${row}-${cell}/>`));
  await app.open("labels single; sat <down>true");
  await app.showTab("On a document");
  await page
    .getByRole("textbox", { name: "XML document" })
    .fill(`<t>${rows.map((cells) => `<r>${cells.join("")}</r>`).join("")}</t>`);
  await expect(app.caption).toContainText("51 of 5,001 nodes");
  await expect.poll(() => app.nodes.count()).toBeGreaterThan(3);
  expect(await app.nodes.count()).toBeLessThan(400);
  await page.getByRole("tree").press("End");
  await expect(page.locator(".node.cursor .label")).toHaveText("c49-98");
  await expect(page.locator(".node.cursor")).toBeInViewport();
  await app.press("Fit");
  await expect(page.locator("path.distant").first()).toHaveAttribute("d", /^M/);
});

import { readdirSync } from "node:fs";
import { examplePath, expect, Playground, test } from "./fixtures.ts";

test("the first screen has a tree that branches, and three ways in", async ({ app, page, site }) => {
  const addresses: string[] = [];
  page.on("request", (request) => addresses.push(request.url()));
  await app.open();
  await expect(app.verdicts).toHaveText("satisfiable");
  await expect(app.nodes).toHaveCount(6);
  await expect(page.getByRole("treeitem", { level: 2 })).toHaveText([/chapter/, /chapter/]);
  expect(addresses.filter((address) => !address.startsWith(site.url))).toEqual([]);
  for (const [way, text] of [
    ["Logic that counts", "p1 > 1"],
    ["Check an XPath", "contained `"],
    ["Review two schemas", "order-1.xsd"],
  ] as const) {
    await app.press(way);
    await expect(app.editor).toContainText(text);
    if (way.startsWith("Review"))
      await expect(page.getByRole("region", { name: "Comparison" })).toContainText("compatible");
    await page.goBack();
  }
});

test("of the smallest witnesses, the page shows one that branches", async ({ app, page }) => {
  await app.open("sat ((p1 > 1) & p2) > 4");
  await expect(app.caption).toHaveText("5 nodes, the fewest possible");
  await expect(page.getByRole("treeitem", { level: 2 }).nth(1)).toBeVisible();
});

test("the guide goes when the example's text is replaced", async ({ app, page }) => {
  await app.open();
  await app.press("Logic that counts");
  await app.editor.press("ControlOrMeta+End");
  await page.keyboard.insertText("sat more");
  await expect(page.locator(".guide")).toContainText(/Example 1 of \d+, changed/);
  await app.type("sat mine");
  await expect(page.locator(".guide")).toBeHidden();
});

/** For each exercise, a wrong answer, and a right one that is not the solution as written. */
const attempts = [
  ["EX{>1} a", "!<down>b & EX{>1} a & true"],
  ["`line`", "`*[self::line][count(price) = 0]`"],
  ["type(list[title, item+])", "type(list[title, item, item+])"],
  ["count(a) >= 10^6 & count(b) > count(a)", "a > 999999 & count(b) >= 2 * count(a) + 1"],
  ["`//link`", "`//link[ancestor::link]`"],
];

test("every example meets its expectations, and each chapter ends with an exercise", async ({ app, page }) => {
  const count = readdirSync(examplePath("")).filter((name) => name.endsWith(".mut")).length;
  const [guide, marking] = [page.locator(".guide"), page.locator("[data-marking]")];
  const left = [...attempts];
  await app.open();
  await app.press("Examples");
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(count + attempts.length);
  await app.press("A first formula");
  for (let number = 1; number <= count; number++) {
    await expect(guide).toContainText(`Example ${number} of ${count}`);
    await expect(app.verdicts.first()).toBeVisible();
    await expect(page.locator(".verdict.working")).toHaveCount(0);
    await expect(page.locator(".verdict.error, .verdict.unknown, [data-diagnostic]")).toHaveCount(0);
    const isLast = (await guide.textContent())?.includes("Next: Exercise");
    await app.press(/^Next/);
    if (!isLast) continue;
    await expect(page.getByText("Type your answer")).toBeVisible();
    const [wrong = "", right = ""] = left.shift() ?? [];
    await app.editor.press("ControlOrMeta+End");
    await page.keyboard.insertText(wrong);
    await expect(marking).toHaveText("not yet");
    await expect(app.nodes.first()).toBeVisible();
    await page.keyboard.press("Shift+Home");
    await page.keyboard.insertText(right);
    await expect(marking).toHaveText("correct");
    if (number < count) await app.press(/^Next/);
  }
  expect(left).toEqual([]);
});

test("the paper's tree is built round by round, with each node's counters", async ({ app, page }) => {
  await app.open();
  await app.choose({ "Decide counts by": "Binary counters" });
  await app.type("sat count(a) > 2");
  await app.expectText("sat count(a) > 2");
  await app.expectAnswers("yes");
  await app.showTab("How it was solved");
  await expect(page.locator(".steps .heading")).toContainText([
    "Translation",
    /Closure\d+ formulas/,
    "Lean",
    "Tree4 rounds",
  ]);
  const entries = await page.getByRole("list", { name: "Lean" }).getByRole("listitem").allTextContents();
  await expect(page.locator(".steps .heading").nth(2)).toHaveText(`Lean${entries.length} entries`);
  expect(entries.join()).toMatch(/⟨first⟩/);
  expect(entries.join()).not.toMatch(/↓/);
  const built = page.locator(".binary button:enabled");
  await expect(built).toHaveText([/^documentN\d = 3/, /^aN\d = 3/, /^aN\d = 2/, /^aN\d = 1/]);
  await page.getByRole("slider").fill("2");
  await expect(built).toHaveText([/= 2/, /= 1/]);
  await built.last().click();
  await expect(page.getByRole("list", { name: "At the chosen node" })).toContainText(/^a.*= 1$/);
  await expect(page.getByText("were not what gave this answer")).toHaveCount(0);
});

test("it says so when another method gave the answer", async ({ app, page }) => {
  await app.open("sat count(a) > 10^12");
  await app.showTab("How it was solved");
  await expect(page.locator("[data-method]")).toHaveText("The answer came from integer arithmetic.");
  await expect(page.getByRole("tabpanel")).toContainText(/were not what gave this answer.*more than 40 nodes/s);
});

test("a link keeps the chosen witness and tab, and choosing them makes no draft", async ({ app, page, browser }) => {
  await app.open("labels single; sat (a | b) & count(true) = 1");
  const other = (await app.nodes.locator(".label").textContent()) === "a" ? "b" : "a";
  await app.press("Another witness");
  await expect(app.nodes.locator(".label")).toHaveText(other);
  await app.showTab("How it was solved");
  const stranger = new Playground(await browser.newPage(), app.url);
  await stranger.page.goto(await app.shared("Link"));
  await expect(stranger.page.locator(".binary b")).toHaveText(["document", other]);
  await stranger.showTab("Witness");
  await expect(stranger.nodes.locator(".label")).toHaveText(other);
  await stranger.page.close();
  await app.press("Drafts");
  await expect(page.getByRole("dialog")).toBeVisible();
  await expect(page.locator(".drafts")).toHaveCount(0);
});

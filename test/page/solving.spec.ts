import { readdirSync } from "node:fs";
import { deepQuestions } from "../node/deep.js";
import { endless, examplePath, expect, test } from "./fixtures.ts";

test("the first visit shows a solved example, from this origin alone", async ({ app, page, site }) => {
  const addresses: string[] = [];
  page.on("request", (request) => addresses.push(request.url()));
  await app.open();
  await expect(app.verdicts).toHaveText("satisfiable");
  await expect(app.nodes).toHaveCount(5);
  await expect(page.locator("[data-witness] svg .node.focus")).toHaveCount(1);
  expect(addresses.filter((address) => !address.startsWith(site.url))).toEqual([]);
});

test("it solves as one types, with each verdict beside its question", async ({ app, page }) => {
  await app.open();
  await app.type("sat a & !a;\nvalid a | !a;\nsat b expect no");
  await app.expectAnswers("no", "yes", "yes");
  const beside = (line: number) => page.locator(".cm-line").nth(line).locator(".beside");
  await expect(beside(0)).toHaveAttribute("data-words", "unsatisfiable");
  await expect(beside(1)).toHaveAttribute("data-words", "valid");
  await expect(beside(2)).toHaveAttribute("data-words", "satisfiable, but no was expected");
});

test("with that turned off, an edit drops the answer and Solve gives the new one", async ({ app, page }) => {
  await app.open("a");
  await app.expectAnswers("yes");
  await app.press("Settings");
  await page.getByLabel("Solve as I type").uncheck();
  await app.press("Close");
  await app.type("a & !a");
  await expect(page.getByText("Press Solve")).toBeVisible();
  await app.expectAnswers();
  await app.press("Solve");
  await app.expectAnswers("no");
});

test("an error is underlined at its place, also after characters beyond 16 bits", async ({ app, page }) => {
  await app.open('sat "😀" & ) b');
  await expect(page.locator("[data-diagnostic=error]")).toContainText("line 1, column 11");
  await expect(page.locator(".cm-lintRange-error")).toHaveText(")");
  await app.expectAnswers();
  await app.type("sat a &");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("&");
});

test("the editor highlights, completes and has a palette of signs", async ({ app, page }) => {
  await app.open("let leafy = !<down>true;\nsat ");
  await expect(page.locator(".token-keyword")).toHaveText(["let", "sat"]);
  await app.editor.press("ControlOrMeta+End");
  await page.keyboard.type("lea");
  await page.getByRole("option", { name: "leafy" }).click();
  await app.press("Signs");
  for (const sign of [/^∧/, /^⟨↓⟩/, /^⊤/]) await app.press(sign);
  await expect(app.editor).toContainText("sat leafy∧⟨↓⟩⊤");
  await app.expectAnswers("no");
});

test("a long question shows progress; Stop keeps earlier answers, and the next question works", async ({
  app,
  page,
}) => {
  await app.open();
  await app.choose({ "Decide counts by": "Binary counters" });
  await app.type(`sat a; ${endless}`);
  await expect(page.locator(".verdict.working").last()).toContainText(/round [\d,]+/);
  // Stop does not wait for the engine: the verdict is there before the next task runs.
  const answers = await page.getByRole("button", { name: "Stop" }).evaluate(async (stop: HTMLElement) => {
    stop.click();
    await new Promise((resolve) => setTimeout(resolve));
    return [...document.querySelectorAll<HTMLElement>("[data-answer]")].map(({ dataset }) => dataset.answer);
  });
  expect(answers).toEqual(["yes", "unknown"]);
  await app.type("a & !a");
  await app.expectAnswers("no");
});

test("typing drops a question that is still being solved", async ({ app, page }) => {
  await app.open();
  await app.choose({ "Decide counts by": "Binary counters" });
  await app.type(endless);
  await expect(page.locator(".verdict.working")).toContainText("round");
  await app.type("a & !a");
  await app.expectAnswers("no");
});

for (const [limit, value, reason] of [
  ["Memory limit", "16 MB", /memory/],
  ["Time limit", "1 second", /time/],
] as const) {
  test(`the next question works after the ${limit.toLowerCase()} was reached`, async ({ app, page }) => {
    await app.open();
    await app.choose({ "Decide counts by": "Binary counters", [limit]: value });
    await app.type(endless);
    await expect(app.verdicts).toHaveAttribute("data-answer", "unknown", { timeout: 60_000 });
    await expect(page.getByRole("tabpanel")).toContainText(reason);
    await app.type("<down>a");
    await app.expectAnswers("yes");
  });
}

test("500 levels of every kind fit the worker's stack, and what is too deep is refused", async ({ app, page }) => {
  const questions = Object.values(deepQuestions(500));
  await app.open(questions.join(";\n"));
  await app.expectAnswers(...questions.map((text) => text.replace(/.* /, "")));
  await expect(page.locator(".working")).toHaveCount(0);
  await expect(page.getByText(/The engine stopped|too deeply/)).toHaveCount(0);
  await app.open("(".repeat(20_000));
  await expect(page.locator("[data-diagnostic=error]")).toContainText(/1,?000 levels/);
  await app.open("count(".repeat(20_000));
  await expect(page.locator(".fault")).toContainText("nested");
  await app.type("a & !a");
  await app.expectAnswers("no");
});

test("every example of the gallery meets its expectations in the page", async ({ app, page }) => {
  const count = readdirSync(examplePath("")).filter((name) => name.endsWith(".mut")).length;
  await app.open();
  await app.press("Examples");
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(count);
  await app.press("A first formula");
  for (let number = 1; number <= count; number++) {
    await expect(page.locator(".guide")).toContainText(`Example ${number} of ${count}`);
    await expect(app.verdicts.first()).toBeVisible();
    await expect(page.locator(".verdict.working")).toHaveCount(0);
    await expect(page.locator(".verdict.error, .verdict.unknown, [data-diagnostic]")).toHaveCount(0);
    if (number < count) await app.press(/^Next/);
  }
});

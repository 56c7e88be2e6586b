import { deepQuestions } from "../node/deep.js";
import { endless, expect, linkTo, test } from "./fixtures.ts";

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
  await app.open("let leafy = !<down>true;\nsat leafy;");
  await expect(page.locator(".token-keyword")).toHaveText(["let", "sat"]);
  await app.editor.press("ControlOrMeta+End");
  await page.keyboard.type("sat lea");
  await page.getByRole("option", { name: "leafy" }).click();
  await app.press("Signs");
  for (const sign of [/^∧/, /^⟨↓⟩/, /^⊤/]) await app.press(sign);
  await expect(app.editor).toContainText("sat leafy∧⟨↓⟩⊤");
  await app.expectAnswers("yes", "no");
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
  // Either the language's limit is met first, or the worker's stack.
  await expect(page.locator(".fault")).toContainText("nested");
  await app.open("count(".repeat(20_000));
  await expect(page.locator(".fault")).toContainText("nested");
  await app.type("a & !a");
  await app.expectAnswers("no");
});

test("Tab leaves a short name alone, and completes only what can stand there", async ({ app, page }) => {
  const options = page.getByRole("option");
  await app.open("a");
  await app.type("con");
  await expect(options).toHaveText([/^contained/]);
  await app.type("a & !cou");
  await expect(options).toHaveText([/^count/]);
  await page.keyboard.press("Backspace");
  await page.keyboard.press("Backspace");
  await app.expectAnswers("yes");
  await expect(options).toHaveCount(0);
  await page.keyboard.press("Tab");
  await app.expectText("a & !c");
  await app.editor.press("Control+Space");
  await expect(options).toHaveText([/^count/, /^cpath/]);
});

test("the answers stay where they were scrolled to, through an edit and an error", async ({ app, page }) => {
  const scrolled = () => page.locator(".answers").evaluate(({ scrollTop }) => scrollTop);
  await app.open(`${"sat <down>a;\n".repeat(7)}sat <down>b`);
  await app.expectAnswers(...Array(8).fill("yes"));
  await page.locator(".answers").evaluate((answers) => answers.scrollTo(0, 1200));
  await app.editor.press("ControlOrMeta+End");
  await page.keyboard.insertText(" &");
  await expect(page.locator("[data-diagnostic]")).toBeInViewport();
  await page.keyboard.insertText(" c");
  await app.expectAnswers(...Array(8).fill("yes"));
  expect(await scrolled()).toBe(1200);
});

test("a slow question holds up no tab; after Stop the easy ones are answered, and it can be tried again", async ({
  app,
  page,
}) => {
  await app.open();
  await app.choose({ "Decide counts by": "Binary counters" });
  await app.type(`sat a & !a; ${endless}; valid b | !b`);
  await expect(page.getByRole("list", { name: "Conflicting parts" })).toBeVisible();
  await expect(page.locator(".verdict.working").first()).toContainText("round");
  await app.press("Stop");
  await app.expectAnswers("no", "unknown", "yes");
  await app.press("Try again");
  await expect(page.locator(".verdict.working")).toContainText("round");
  await app.expectAnswers("no", "yes");
});

test("an answer with a caveat lists it, and is not green", async ({ app, page }) => {
  const [old, next] = ['<!ELEMENT a (#PCDATA)><!ENTITY ndash "-">', "<!ELEMENT a (#PCDATA)>"];
  const text = 'schema A = "a.dtd"; schema B = "b.dtd"; contained A in B; contained B in A';
  const files = Object.entries({ "a.dtd": old.length, "b.dtd": next.length });
  await page.goto(app.url + linkTo(`${JSON.stringify({ text, files })}\n${old}${next}`));
  await expect(app.verdicts).toHaveText(["contained, with 1 caveat", "contained"]);
  await expect(app.verdicts).toHaveClass(["verdict qualified", "verdict yes"]);
  await expect(page.getByRole("list", { name: "Caveats" })).toContainText("&ndash;");
});

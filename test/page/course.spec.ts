// Examples in someone else's course notes.
import { expect, test } from "./fixtures.ts";

const block = (text: string) => `<pre><code class="language-mutlin">${text.replaceAll("<", "&lt;")}</code></pre>`;

test("code blocks share definitions, wait for a click, and show an error in its place", async ({
  app,
  page,
  site,
  host,
}) => {
  const blocks = [
    "#| shared\nlet leaf = !<down>true;\nlet inner = <down>true",
    "sat leaf & b & inner",
    "#| wait\nsat leaf",
    "#| error\nsat leaf;\nsat leaf & )",
    "#| solushun: secret",
  ];
  await page.setViewportSize({ width: 1000, height: 2000 });
  await page.goto(
    await host(
      `<script src="${site.url}embed.js" data-code-blocks></script>${blocks.map(block).join("")}<pre><code>a</code></pre>`,
    ),
  );
  await expect(page.getByRole("textbox", { name: "Definitions" })).toContainText("let leaf");
  await expect(page.getByText("Press Solve")).toBeVisible();
  await app.expectAnswers("no");
  await expect(page.locator(".cm-content .conflict")).toHaveText(["leaf", "inner"]);
  await expect(page.locator("[data-diagnostic]")).toContainText("line 2, column 12");
  await expect(page.locator(".cm-lintRange-error")).toHaveText(")");
  await expect(page.locator("mutlin-example").last()).toHaveText(
    /^This example cannot be run here: "#\| solushun" is no option[^#]*$/,
  );
  await page.getByRole("button", { name: "Solve" }).nth(1).click();
  await app.expectAnswers("no", "yes");

  await page.evaluate((html) => document.body.insertAdjacentHTML("beforeend", html), block("valid leaf | inner"));
  await page.locator("mutlin-example").nth(5).scrollIntoViewIfNeeded();
  await app.expectAnswers("no", "yes", "yes");
  await page.goto((await page.getByRole("link", { name: "Open in Mutlin" }).first().getAttribute("href")) ?? "");
  await app.expectAnswers("no");
});

test("an exercise hides its solution, and shows a tree on which a wrong answer differs", async ({
  app,
  page,
  site,
  host,
}) => {
  const exercise = block("#| solution: <down>a & [down]a\n# All children are a, and there is one.");
  await page.goto(await host(`<script src="${site.url}embed.js" data-code-blocks></script>${exercise}`));
  const marking = page.locator("[data-marking]");
  await expect(page.getByText("Type your answer")).toBeVisible();
  await app.type("[down]a");
  await expect(marking).toHaveText("not yet");
  await expect(page.locator(".sentence")).toContainText("holds at the marked node, but it should not");
  await expect(app.nodes).toHaveCount(1);
  await app.type("[down]a & EX{>1} a");
  await expect(page.locator(".sentence")).toContainText("should hold");
  await expect(app.nodes).toHaveCount(2);
  await app.type("a & (");
  await expect(page.locator("[data-diagnostic]")).toContainText("line 1, column");
  await expect(marking).toHaveCount(0);
  await app.type("let some = <down>true; # ;\nsat some & !<down>!a;");
  await expect(marking).toHaveText("correct");
  await expect(page.getByText("[down]a")).toHaveCount(0);
});

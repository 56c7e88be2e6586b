import AxeBuilder from "@axe-core/playwright";
import type { Locator, Page } from "@playwright/test";
import { expect, test } from "./fixtures.ts";

async function expectAccessible(page: Page) {
  await expect(page.locator(".working")).toHaveCount(0);
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}

for (const [colorScheme, width] of [
  ["light", 1440],
  ["dark", 390],
] as const) {
  test(`axe finds nothing serious, ${colorScheme} at ${width} pixels`, async ({ app, page }) => {
    await page.setViewportSize({ width, height: 900 });
    await page.emulateMedia({ colorScheme });
    await app.open();
    await app.expectAnswers("yes");
    await expectAccessible(page);
    await app.open("# A comment\ncontained `a[@b]` in `a[c]`;\nsat count(a) > 1 & count(a) < 1 expect yes");
    await app.expectAnswers("no", "no");
    await app.press("Signs");
    await expectAccessible(page);
    for (const name of ["How they relate", "On a document", "How it was solved"]) {
      await page.getByRole("tab", { name }).first().click();
      await expectAccessible(page);
    }
    for (const tab of await page.getByRole("tablist").first().getByRole("tab").all()) {
      await tab.scrollIntoViewIfNeeded();
      await expect(tab).toBeInViewport({ ratio: 1 });
      expect(await tab.evaluate(({ parentElement }) => parentElement?.scrollLeft)).toBe(0);
    }
    await app.type("sat (");
    await expect(page.locator("[data-diagnostic]")).toBeVisible();
    await expectAccessible(page);
    for (const name of ["Examples", "Schemas", "Share", "Drafts", "Settings"]) {
      await app.press(name);
      await expect(page.getByRole("dialog", { name })).toBeVisible();
      await expectAccessible(page);
      await page.keyboard.press("Escape");
    }
    await page.goto(`${app.url}docs/playground.html`);
    await expect(page.locator("mutlin-example .verdict").first()).toHaveText("satisfiable");
    await expectAccessible(page);
  });
}

test("everything works by keyboard", async ({ app, page }) => {
  const { keyboard } = page;
  const tabTo = async (target: Locator) => {
    await target.waitFor();
    for (let presses = 0; presses < 40; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await keyboard.press("Tab");
    }
    throw new Error(`Tab does not reach ${target}`);
  };
  await app.open();
  await tabTo(page.getByRole("button", { name: "Examples" }));
  await keyboard.press("Enter");
  await tabTo(page.getByRole("button", { name: "Proving and refuting" }));
  await keyboard.press("Enter");
  await app.expectAnswers("yes", "no", "yes");

  await tabTo(app.editor);
  await keyboard.press("ControlOrMeta+a");
  await keyboard.type("top & !<up>true & !low & [down]!top & <down>low");
  await keyboard.press("ControlOrMeta+Enter");
  await app.expectAnswers("yes");
  await keyboard.press("ArrowLeft");
  await expect(app.caption).toHaveText("low holds at 1 of 2 nodes");

  await tabTo(page.getByRole("tree"));
  await keyboard.press("ArrowDown");
  const active = await page.getByRole("tree").getAttribute("aria-activedescendant");
  await expect(page.locator(`#${active}`)).toHaveAccessibleName("low");
  await keyboard.press("ArrowLeft");
  await keyboard.press("Enter");
  await expect(page.getByRole("treeitem", { expanded: false })).toHaveAccessibleName("top (holds here)");

  await tabTo(page.locator("summary", { hasText: /^Save$/ }));
  await keyboard.press("Enter");
  await keyboard.press("Tab");
  expect((await app.saved(() => keyboard.press("Enter"))).toString()).toMatch(/^<svg/);
  await tabTo(page.getByRole("tab", { name: "Witness" }));
  await keyboard.press("ArrowLeft");
  await expect(page.getByRole("tabpanel", { name: "How it was solved" })).toBeVisible();
});

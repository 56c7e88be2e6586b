import { examplePath, expect, test } from "./fixtures.ts";

test("a picked Schematron file gives its findings first, and draws each witness", async ({ app, page }) => {
  await app.open();
  await app.press(/^Schemas/);
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), app.press("Pick files")]);
  await chooser.setFiles([examplePath("order.sch"), examplePath("order-1.xsd")]);
  const dialog = page.getByRole("dialog", { name: "Rules" });
  const dead = dialog.getByRole("region", { name: "Can never fire" }).getByRole("listitem");
  await expect(dead).toContainText(["did you mean '@currency'?", "an earlier rule"]);
  const live = dialog.getByRole("region", { name: "Can fire" });
  await expect(live.locator("[data-witness] svg").first()).toBeVisible();

  await dialog.getByLabel("Under order-1.xsd").uncheck();
  await expect(dead).toHaveCount(1);
  await dialog.getByRole("searchbox").fill("in-stock");
  await expect(dialog.locator("li[data-fires]:visible")).toHaveCount(1);
});

test("the gallery has an example of rules", async ({ app, page }) => {
  await app.open();
  await app.press("Examples");
  await app.press("Find the dead rules of a Schematron file");
  await expect(page.getByRole("dialog", { name: "Rules" })).toContainText("3 faults found in 8 assertions.");
});

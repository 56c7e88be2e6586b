import { expect, linkTo, Playground, test } from "./fixtures.ts";

// One link of each released format. Add to this list; never change what is in it.
const releasedLinks = {
  src: "#src=sat%20%E2%9F%A8%E2%86%93%E2%9F%A9kept",
  v1: "#v1=eJyrVipJrShRslIqTs5IzU1UCFawVYhRKtZLKUmJUbJWKE4sUXg0f8WjtsmP5q_MTi0oUSjNS0ktUghW0lFKyU8uzU3NA2m2SdS3U9JRSsvMSS1WsoqOhhigpGNiEBtby2Wj6Orj6uvqF6KQqKABMkTTDiEENtTVNyAk0g4AVjAt4g",
};

for (const [format, fragment] of Object.entries(releasedLinks)) {
  test(`a link of format ${format} opens`, async ({ app, page }) => {
    await page.goto(app.url + fragment);
    await expect(app.editor).toContainText("⟨↓⟩kept");
    await app.expectAnswers("yes");
  });
}

test("a shared link holds the whole problem, compressed, and so does the address", async ({ app, page, browser }) => {
  await app.open();
  await app.type(`sat "ünï%" & !"ünï%"; # ${"long ".repeat(200)}`);
  const link = await app.shared("Link");
  expect(link.length).toBeLessThan(250);
  await expect(page).toHaveURL(link);
  const stranger = new Playground(await browser.newPage(), app.url);
  await stranger.page.goto(link);
  await expect(stranger.editor).toContainText('sat "ünï%" & !"ünï%"');
  await stranger.expectAnswers("no");
  await stranger.page.close();
});

test("a link that is damaged, cut short, too new or too large says so", async ({ app, page }) => {
  const sound = linkTo('{"text":"sat a & <down>b & count(c) > 3"}\n');
  const flipped = sound.slice(0, 25) + (sound[25] === "A" ? "B" : "A") + sound.slice(26);
  for (const [fragment, message] of [
    [sound.slice(0, -3), "damaged or was cut short"],
    ["#v9=abc", "newer version"],
    [flipped, "damaged"],
    [linkTo(`{"text":"${" ".repeat(40e6)}"}\n`), "more than 16 MB"],
    ["#src=a%E2%9F", "damaged"],
    [linkTo('{"text":"a","files":[["a.xsd",99]]}\nshort'), "damaged"],
  ] as const) {
    await page.goto(app.url + sound);
    await app.expectAnswers("yes");
    await page.goto(app.url + fragment);
    await expect(page.getByRole("alert")).toContainText(message);
    await app.expectAnswers();
  }
});

test("back and forward move between examples, links and what was typed", async ({ app, page }) => {
  await app.open();
  await app.type("sat typed");
  await app.press("Examples");
  await app.press("Proving and refuting");
  await app.open("sat linked");
  await expect(app.editor).toHaveText("sat linked");
  for (const text of ["Proving and refuting", "sat typed", "Can a book"]) {
    await page.goBack();
    await expect(app.editor).toContainText(text);
  }
  await page.goForward();
  await expect(app.editor).toHaveText("sat typed");
  await app.expectAnswers("yes");
});

test.describe("offline", () => {
  test.use({ serviceWorkers: "allow" });

  test("after the first visit, the page, the docs and the embed work with no network", async ({
    app,
    page,
    context,
    site,
  }) => {
    await app.open();
    await app.expectAnswers("yes");
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    site.close();
    await context.setOffline(true);
    await page.reload();
    await app.type("a & !a");
    await app.expectAnswers("no");
    await app.press("Examples");
    await app.press("A loophole in a DTD");
    await app.expectAnswers("yes", "no");
    await page.getByRole("link", { name: "Docs" }).click();
    await expect(page.locator("mutlin-example .verdict").first()).toHaveText("satisfiable");
    await page.goto(`${app.url}embed.html#src=false`);
    await app.expectAnswers("no");
  });

  test("a new release is announced, and takes over when it is asked to", async ({ app, page, site }) => {
    await app.open();
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await app.type("sat kept");
    await expect(page.locator(".release")).toBeEmpty();
    site.added["sw.js"] = "// The next release";
    await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
    await Promise.all([page.waitForEvent("load"), app.press("Reload")]);
    await app.expectText("sat kept");
    expect(await page.evaluate(async () => (await navigator.serviceWorker.ready).waiting)).toBeNull();
  });
});

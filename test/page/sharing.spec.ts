import { deflateSync } from "node:zlib";
import { expect, Playground, test } from "./fixtures.ts";

const linkTo = (payload: string) => `#v1=${deflateSync(payload).toString("base64url")}`;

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
  for (const text of ["Proving and refuting", "sat typed", "A first formula"]) {
    await page.goBack();
    await expect(app.editor).toContainText(text);
  }
  await page.goForward();
  await expect(app.editor).toHaveText("sat typed");
  await app.expectAnswers("yes");
});

test("a draft survives a reload at once, a link and a second tab", async ({ app, page, context }) => {
  await app.open();
  await app.type("sat first");
  await page.reload();
  await expect(app.editor).toHaveText("sat first");

  const second = new Playground(await context.newPage(), app.url);
  await second.open();
  await expect(second.editor).toHaveText("sat first");
  await second.type("sat second");
  await second.open("sat linked");
  await expect(second.editor).toHaveText("sat linked");
  await second.type("sat third");
  await page.reload();
  await expect(app.editor).toHaveText("sat first");

  await app.press("Drafts");
  await expect(page.locator(".drafts code")).toHaveText(["sat third", "sat second", "sat first"]);
  await app.press(/^sat third/);
  await expect(app.editor).toHaveText("sat third");
  // Both tabs now edit one draft, and neither overwrites the other.
  await app.type("sat here");
  await second.type("sat there");
  await app.press("Drafts");
  await expect(page.locator(".drafts code")).toHaveText(["sat there", "sat here", "sat second", "sat first"]);
  await page.getByRole("button", { name: "Delete" }).first().dblclick();
  await expect(page.locator(".drafts code")).toHaveText(["sat here", "sat second", "sat first"]);
});

test("a reload that lost its history entry still opens the draft, but a reloaded link does not", async ({
  app,
  page,
}) => {
  await app.open("sat linked");
  await app.type("sat typed");
  await page.waitForURL(/#(?!src=).+/);
  await page.evaluate(() => history.replaceState(null, "", "#src=outdated"));
  await page.reload();
  await expect(app.editor).toHaveText("sat typed");

  await app.open("sat other");
  await expect(app.editor).toHaveText("sat other");
  await page.reload();
  await expect(app.editor).toHaveText("sat other");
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
});

import { expect, markup, test } from "./fixtures.ts";

const hostile =
  "* { color: red !important; letter-spacing: 9px; font-size: 40px } button, .card { display: none !important }";

test("one script makes live examples on another origin, under a strict policy", async ({ app, page, site, host }) => {
  const violations: string[] = [];
  page.on("console", (message) => /Content.Security.Policy/i.test(message.text()) && violations.push(message.text()));
  const examples = `<script src="${site.url}embed.js"></script>
    <mutlin-example>sat a & <down>b & [down]!b</mutlin-example>
    <mutlin-example><pre>sat "${markup.replace("<", "&lt;")}"</pre></mutlin-example>`;
  await page.goto(await host(`<p class="note">Theirs</p>${examples}`, { sheet: hostile }));
  await app.expectAnswers("no", "yes");
  await expect(app.nodes.locator(".label")).toHaveText(markup);
  await expect(page.locator(".figure")).toHaveCSS("letter-spacing", "normal");
  await expect(page.locator(".figure")).toHaveCSS("color", "rgb(29, 35, 48)");
  await expect(page.locator("body > p")).toHaveCSS("margin-top", "40px");

  await app.editor.first().press("ControlOrMeta+a");
  await page.keyboard.press("Delete");
  await page.keyboard.type("sat <down>edited");
  await app.expectAnswers("yes", "yes");
  expect(site.requests.filter((path) => /\.wasm|embed-view/.test(path))).toHaveLength(2);
  const link = await page.getByRole("link", { name: "Open in Mutlin" }).first().getAttribute("href");
  await app.press("Reset");
  await app.expectAnswers("no", "yes");
  expect(violations).toEqual([]);
  await page.goto(link ?? "");
  await expect(app.editor).toHaveText("sat <down>edited");
});

test("only the loader is fetched until an example comes into sight", async ({ app, page, site, host }) => {
  const body = `<script src="${site.url}embed.js"></script>${"<br>".repeat(200)}<mutlin-example>a</mutlin-example>`;
  await page.goto(await host(body), { waitUntil: "networkidle" });
  expect(site.requests).toEqual([`${new URL(site.url).pathname}embed.js`]);
  await page.locator("mutlin-example").scrollIntoViewIfNeeded();
  await app.expectAnswers("yes");
});

test("a policy that blocks the engine is named", async ({ page, site, host }) => {
  const body = `<script src="${site.url}embed.js"></script><mutlin-example>a</mutlin-example>`;
  await page.goto(await host(body, { frames: "'none'" }));
  await expect(page.getByRole("alert")).toContainText(`must allow frames from ${site.origin}`);
});

test("both snippets that the page offers work, and the source reads without JavaScript", async ({
  app,
  page,
  site,
  browser,
  host,
}) => {
  const text = `sat "${markup}" & <down>"</pre>&amp;"`;
  await app.open(text);
  const element = await host(await app.shared("Live example in your page"));
  const frame = await host(await app.shared("The same in an iframe"));
  await page.goto(element);
  await expect(app.editor).toHaveText(text);
  await app.expectAnswers("yes");
  await page.goto(frame);
  await expect(page.frameLocator("iframe").locator("[data-answer]")).toHaveText("satisfiable");

  const plain = await browser.newPage({ javaScriptEnabled: false });
  await plain.goto(element);
  await expect(plain.locator("mutlin-example")).toHaveText(text);
  await plain.goto(`${site.url}docs/playground.html`);
  await expect(plain.locator("mutlin-example [data-witness] svg").first()).toBeVisible();
  await plain.close();
});

test("a load that fails is named, and can be tried again", async ({ app, page, site, host }) => {
  site.missing.push("core", "engine.html", "embed-view");
  await page.goto(await host(`<script src="${site.url}embed.js"></script><mutlin-example>a</mutlin-example>`));
  for (const words of ["embed-view.js could not be loaded", "engine.html did not answer", "the server answered 404"]) {
    await expect(page.getByText(words)).toBeVisible();
    site.missing.pop();
    await app.press("Try again");
  }
  await app.expectAnswers("yes");
});

test("the element has a width in any layout, and keeps its keys from the page", async ({ app, page, site, host }) => {
  const example = "<mutlin-example>a</mutlin-example>";
  const sheet = ".flex { display: flex } .grid { display: grid; place-items: center }";
  const body = `<div class="flex">${example}</div><div class="grid">${example}</div><table><tr><td>${example}</table>`;
  await page.setViewportSize({ width: 1000, height: 2000 });
  await page.goto(await host(`<script src="${site.url}embed.js"></script>${body}`, { sheet }));
  await app.expectAnswers("yes", "yes", "yes");
  for (const [width, least] of [
    [1000, 700],
    [390, 350],
  ] as const) {
    await page.setViewportSize({ width, height: 2000 });
    for (const element of await page.locator("mutlin-example").all())
      expect((await element.boundingBox())?.width).toBeGreaterThan(least);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }
  await page.evaluate(() =>
    addEventListener("keydown", (event) => /^[sn/]$/.test(event.key) && event.preventDefault()),
  );
  await app.editor.first().press("End");
  await page.keyboard.type("ns/");
  await expect(app.editor.first()).toHaveText("ans/");
});

test("the snippet keeps the document and the tab", async ({ app, page, host }) => {
  await app.open("sat `//b`");
  await app.showTab("On a document");
  await app.document.fill('<a k="1">\n  <b/>\n\n  <b/>\n</a>');
  await page.goto(await host(await app.shared("Live example in your page")));
  await expect(app.document).toHaveValue('<a k="1">\n  <b/>\n\n  <b/>\n</a>');
  await expect(app.caption).toContainText("selects 2 nodes");
});

test("the iframe shows the whole tree, with one border and the theme that it is given", async ({
  app,
  page,
  site,
  host,
}) => {
  await page.setViewportSize({ width: 800, height: 900 });
  await app.open("sat a & <down>(b & <down>(c & <down>d)) & count(true) = 4 & !<up>true");
  const plain = `<iframe src="${site.url}embed.html?theme=dark${new URL(page.url()).hash}" width="100%" height="560"></iframe>`;
  for (const [snippet, border, colour] of [
    [await app.shared("The same in an iframe"), "1px", "rgb(255, 255, 255)"],
    [plain, "0px", "rgb(28, 32, 39)"],
  ] as const) {
    await page.goto(await host(snippet));
    const frame = page.frameLocator("iframe");
    await expect(frame.locator(".node")).toHaveCount(4);
    for (const part of await frame.locator(".node .frame, .under").all())
      await expect(part).toBeInViewport({ ratio: 1 });
    await expect(page.locator("iframe")).toHaveCSS("border-top-width", border === "0px" ? "2px" : "0px");
    await expect(frame.locator(".workbench")).toHaveCSS("border-top-width", border);
    await expect(frame.locator(".workbench")).toHaveCSS("background-color", colour);
  }
});

test("the docs take the playground's theme, and their menu is at hand on a narrow screen", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await app.open();
  await app.choose({ Theme: "Dark" });
  await page.getByRole("link", { name: "Docs" }).click();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(20, 23, 28)");
  await app.press("Contents");
  await expect(page.getByRole("navigation", { name: "Pages" }).getByRole("link").first()).toBeInViewport();
});

test("the docs are published with live examples, and their links lead somewhere", async ({ app, page, request }) => {
  await page.goto(`${app.url}docs/`);
  await expect(page.locator("mutlin-example .verdict").first()).toHaveText("satisfiable");
  const addresses = (selector: string) =>
    page.locator(selector).evaluateAll((links: HTMLAnchorElement[]) => links.map(({ href }) => href));
  for (const address of await addresses("nav[aria-label=Pages] li a")) {
    await page.goto(address);
    for (const link of await addresses("main a[href]:not([href^=http])")) {
      if (link.startsWith(app.url)) expect((await request.get(link)).status(), `${link} in ${address}`).toBe(200);
    }
  }
});

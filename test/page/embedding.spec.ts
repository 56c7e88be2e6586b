import { expect, markup, test } from "./fixtures.ts";
import { listen } from "./server.js";

/** Someone else's page, on another origin, under the policy that docs/embedding.md gives. */
async function foreignPage(site: string, body: string, allowFrames = true) {
  const policy = `default-src 'none'; style-src 'self'; script-src ${site}; frame-src ${allowFrames ? site : "'none'"}`;
  const sheet =
    "* { color: red !important; letter-spacing: 9px; font-size: 40px } button, .card { display: none !important }";
  const server = await listen(({ url }, response) => {
    response.writeHead(200, {
      "content-type": url === "/" ? "text/html" : "text/css",
      "content-security-policy": policy,
    });
    response.end(
      url === "/"
        ? `<!doctype html><link rel="stylesheet" href="/theirs.css"><p class="note">Theirs</p>${body}`
        : sheet,
    );
  });
  servers.push(server);
  return server.origin;
}

const servers: { close(): void }[] = [];
test.afterEach(() => {
  for (const server of servers.splice(0)) server.close();
});

test("one script makes live examples on another origin, under a strict policy", async ({ app, page, site }) => {
  const violations: string[] = [];
  page.on("console", (message) => /Content.Security.Policy/i.test(message.text()) && violations.push(message.text()));
  const examples = `<script src="${site.url}embed.js"></script>
    <mutlin-example>sat a & <down>b & [down]!b</mutlin-example>
    <mutlin-example><pre>sat "${markup.replace("<", "&lt;")}"</pre></mutlin-example>`;
  await page.goto(await foreignPage(site.origin, examples));
  await app.expectAnswers("no", "yes");
  await expect(app.nodes.locator(".label")).toHaveText(markup);
  await expect(page.locator(".figure")).toHaveCSS("letter-spacing", "normal");
  await expect(page.locator(".figure")).toHaveCSS("color", "rgb(29, 35, 48)");
  await expect(page.getByText("Theirs")).toHaveCSS("margin-top", "40px");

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

test("only the loader is fetched until an example comes into sight", async ({ app, page, site }) => {
  const body = `<script src="${site.url}embed.js"></script>${"<br>".repeat(200)}<mutlin-example>a</mutlin-example>`;
  await page.goto(await foreignPage(site.origin, body), { waitUntil: "networkidle" });
  expect(site.requests).toEqual([`${new URL(site.url).pathname}embed.js`]);
  await page.locator("mutlin-example").scrollIntoViewIfNeeded();
  await app.expectAnswers("yes");
});

test("a policy that blocks the engine is named", async ({ page, site }) => {
  const body = `<script src="${site.url}embed.js"></script><mutlin-example>a</mutlin-example>`;
  await page.goto(await foreignPage(site.origin, body, false));
  await expect(page.getByRole("alert")).toContainText(`must allow frames from ${site.origin}`);
});

test("both snippets that the page offers work, and the source reads without JavaScript", async ({
  app,
  page,
  site,
  browser,
}) => {
  const text = `sat "${markup}" & <down>"</pre>&amp;"`;
  await app.open(text);
  const element = await foreignPage(site.origin, await app.shared("Live example in your page"));
  const frame = await foreignPage(site.origin, await app.shared("The same in an iframe"));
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

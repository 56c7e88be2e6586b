// The main jobs in the system's Firefox. Playwright drives only its own build of that, so Puppeteer does it here.
import { execFileSync } from "node:child_process";
import { launch, type Page } from "puppeteer-core";
import { test as base, expect } from "../page/fixtures.ts";
import { listen } from "../page/server.js";

class Tab {
  constructor(readonly page: Page) {}

  /** `>>>` also looks into shadow roots. */
  expectTexts(selector: string, ...texts: (string | RegExp)[]) {
    const found = () =>
      this.page.$$eval(`>>> ${selector}`, (all) => all.map(({ textContent }) => textContent)).catch(() => []);
    return expect
      .poll(found)
      .toEqual(texts.map((text) => (typeof text === "string" ? text : expect.stringMatching(text))));
  }

  async press(label: string) {
    const find = async () => {
      for (const button of await this.page.$$(">>> button")) {
        if (await button.evaluate((it, text) => it.textContent === text && !it.closest("[inert]"), label))
          return button;
      }
      return undefined;
    };
    await expect.poll(async () => Boolean(await find()), `a button "${label}"`).toBe(true);
    await (await find())?.click();
  }

  async type(text: string, field = ".cm-content") {
    const { keyboard } = this.page;
    // Puppeteer's own wait does not notice a change in a shadow root.
    await expect.poll(async () => Boolean(await this.page.$(`>>> ${field}`)), field).toBe(true);
    await this.page.focus(`>>> ${field}`);
    await keyboard.down("Control");
    await keyboard.press("a");
    await keyboard.up("Control");
    await keyboard.type(text);
  }
}

const test = base.extend<object, { open(address: string): Promise<Tab> }>({
  open: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      // Firefox calls its maker when it starts. Its proxy is a server of ours that refuses, and loopback needs none.
      const proxy = await listen((_, response) => response.writeHead(502).end());
      const port = Number(new URL(proxy.origin).port);
      const browser = await launch({
        browser: "firefox",
        executablePath:
          process.env.FIREFOX ?? execFileSync("sh", ["-c", "command -v firefox-esr"], { encoding: "utf8" }).trim(),
        timeout: 120_000,
        defaultViewport: { width: 1440, height: 900 },
        extraPrefsFirefox: {
          "network.proxy.type": 1,
          "network.proxy.http": "127.0.0.1",
          "network.proxy.http_port": port,
          "network.proxy.ssl": "127.0.0.1",
          "network.proxy.ssl_port": port,
          "network.proxy.failover_direct": false,
          "network.proxy.allow_bypass": false,
          "network.trr.mode": 5,
          "network.dns.disablePrefetch": true,
          "network.captive-portal-service.enabled": false,
          "network.connectivity-service.enabled": false,
        },
      });
      await use(async (address) => {
        const page = await browser.newPage();
        await page.goto(address, { timeout: 120_000 });
        return new Tab(page);
      });
      await browser.close();
      proxy.close();
    },
    { scope: "worker", timeout: 180_000 },
  ],
});

test("Firefox solves, keeps a draft through a reload and a second tab, and shares it", async ({ open, site }) => {
  const tab = await open(site.url);
  await tab.expectTexts("[data-answer]", "satisfiable");
  await tab.expectTexts("[aria-level='2'] .label", "chapter", "chapter");
  await tab.type("sat a & !a");
  await tab.page.reload();
  await tab.expectTexts(".cm-line", "sat a & !a");
  await tab.expectTexts(".parts button", "a", "!a");

  const second = await open(site.url);
  await second.expectTexts(".cm-line", "sat a & !a");
  await second.type("valid b | !b");
  await second.press("Share");
  const link = await (await second.page.waitForSelector("dialog textarea"))?.evaluate(({ value }) => value);
  await (await open(link ?? "")).expectTexts("[data-answer]", "valid");

  await tab.page.bringToFront();
  await tab.page.reload();
  await tab.expectTexts(".cm-line", "sat a & !a");
  await tab.page.evaluate(() => history.back());
  await tab.expectTexts("[data-answer]", "satisfiable");
});

test("Firefox shows what a path selects, the paper's tree, and a question under a schema", async ({ open, site }) => {
  const tab = await open(`${site.url}#src=${encodeURIComponent("sat `//b/@k`")}`);
  await tab.press("How it was solved");
  await tab.expectTexts(".binary b", "document", "b", "@k");
  await tab.press("On a document");
  await tab.type('<a><b/><b k="1"/></a>', "textarea");
  await tab.expectTexts(".matches code", "/a/b[2]/@k");
  await tab.expectTexts(".line.lit", '@k="1"');
  await tab.press("Examples");
  await tab.press("A loophole in a DTD");
  await tab.expectTexts("[data-answer]", /^empty/, /^not empty/);
});

test("Firefox brings code blocks on another origin to life, and marks an exercise", async ({ open, site, host }) => {
  const blocks = ["#| solution: leaf\n# No child?", "#| shared\nlet leaf = [down]false"];
  const html = blocks.map((text) => `<pre class="mutlin"><code>${text}</code></pre>`).join("");
  const tab = await open(await host(`<script src="${site.url}embed.js" data-code-blocks></script>${html}`));
  await tab.type("true");
  await tab.expectTexts("[data-marking]", "not yet");
  await tab.type("!<down>true");
  await tab.expectTexts("[data-marking]", "correct");
});

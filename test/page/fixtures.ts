import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { siteFolder } from "./browser.js";
import { listen, serveFolder } from "./server.js";

/** With binary counters, a chain this long takes a round for each node. It never ends within a test. */
export const endless = "sat count(a) > 10^15 & count(<right>true) = 0";
export const markup = "<img src=x onerror=alert(1)>";

export const linkTo = (payload: string) => `#v1=${deflateSync(payload).toString("base64url")}`;
export const examplePath = (name: string) => new URL(`../../examples/${name}`, import.meta.url).pathname;

/** The playground, as a user works it. */
export class Playground {
  readonly editor: Locator;
  readonly verdicts: Locator;
  readonly nodes: Locator;
  readonly caption: Locator;
  readonly document: Locator;

  constructor(
    readonly page: Page,
    readonly url: string,
  ) {
    this.editor = page.getByRole("textbox", { name: "Problem" });
    this.verdicts = page.locator("[data-answer]");
    this.nodes = page.locator("[data-witness] svg .node");
    this.caption = page.locator(".card:not([inert]) .caption");
    this.document = page.locator(".card:not([inert])").getByRole("textbox", { name: "XML document" });
  }

  async open(text?: string) {
    await this.page.goto(text === undefined ? this.url : `${this.url}index.html#src=${encodeURIComponent(text)}`);
    await this.editor.locator(":scope:not(:has(.cm-placeholder))").waitFor();
  }

  async type(text: string) {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  /** Opening a problem takes a moment, and replaces what is typed before then. */
  expectText(text: string) {
    return expect(this.editor).toHaveText(text);
  }

  press(name: string | RegExp) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  showTab(name: string) {
    return this.page.locator(".card:not([inert])").getByRole("tab", { name }).click();
  }

  async choose(settings: Record<string, string>) {
    await this.press("Settings");
    for (const [name, label] of Object.entries(settings)) await this.page.getByLabel(name).selectOption({ label });
    await this.press("Close");
  }

  expectAnswers(...answers: string[]) {
    const given = () => this.verdicts.evaluateAll((all) => all.map((verdict) => verdict.dataset.answer));
    return expect.poll(given).toEqual(answers);
  }

  async saved(act: () => Promise<void>) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), act()]);
    return readFileSync(await download.path());
  }

  saveWitness(format: string) {
    return this.saved(async () => {
      await this.page.locator("summary", { hasText: /^Save$/ }).click();
      await this.page.locator(".menu").getByRole("button", { name: format }).click();
    });
  }

  async shared(label: string) {
    await this.press("Share");
    const text = await this.page.getByRole("textbox", { name: label }).inputValue();
    await this.press("Close");
    return text;
  }
}

interface Fixtures {
  site: Awaited<ReturnType<typeof serveFolder>>;
  app: Playground;
  /** Serves someone else's page, on another origin, and gives its address. By default it has the policy of the docs. */
  host(body: string, options?: { sheet?: string; frames?: string }): Promise<string>;
}

export const test = base.extend<Fixtures>({
  host: async ({ site }, use) => {
    const servers: { close(): void }[] = [];
    await use(async (body, { sheet = "", frames = site.origin } = {}) => {
      const policy = `default-src 'none'; style-src 'self'; script-src ${site.origin}; frame-src ${frames}`;
      const page = `<!doctype html><html lang="en"><title>Theirs</title><link rel="stylesheet" href="/theirs.css">${body}`;
      const server = await listen(({ url }, response) => {
        const type = url === "/" ? "text/html; charset=utf-8" : "text/css";
        response.writeHead(200, { "content-type": type, "content-security-policy": policy });
        response.end(url === "/" ? page : sheet);
      });
      servers.push(server);
      return server.origin;
    });
    for (const server of servers) server.close();
  },
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  site: async ({}, use) => {
    const site = await serveFolder(siteFolder);
    await use(site);
    site.close();
  },
  // Every test also checks that the page throws nothing, shows no alert and stays on loopback.
  app: async ({ page, site }, use) => {
    const faults: string[] = [];
    page.on("pageerror", ({ message }) => faults.push(message));
    page.on("dialog", (dialog) => faults.push(`alert: ${dialog.message()}`));
    page.on("request", (request) => /^https?:\/\/(?!127\.0\.0\.1:)/.test(request.url()) && faults.push(request.url()));
    await use(new Playground(page, site.url));
    expect(faults).toEqual([]);
  },
});

export { expect };

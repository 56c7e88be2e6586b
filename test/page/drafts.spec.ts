import type { BrowserContext, Page } from "@playwright/test";
import { launchOptions } from "./browser.js";
import { expect, linkTo, Playground, test } from "./fixtures.ts";

// Playwright turns the back/forward cache off, and real browsers have it on.
test.use({ launchOptions: { ...launchOptions, ignoreDefaultArgs: ["--disable-back-forward-cache"] } });

const dtd = "<!ELEMENT a (b)><!ELEMENT b EMPTY>";
const withSchema = (question: string) => `schema S = "s.dtd" root a; ${question}`;
const schemaLink = (question: string) =>
  linkTo(`${JSON.stringify({ text: withSchema(question), files: [["s.dtd", dtd.length]] })}\n${dtd}`);

const rows = (page: Page) => page.locator(".drafts code");

/** As the browser's own command does, it copies the tab's storage, its address and its entry's state. */
async function duplicate({ page, url }: Playground, context: BrowserContext) {
  const copied = await page.evaluate(() => ({
    stored: { ...sessionStorage },
    state: history.state,
    href: location.href,
  }));
  const copy = await context.newPage();
  await copy.goto(`${url}icon.svg`);
  await copy.evaluate(({ stored, state, href }) => {
    Object.assign(sessionStorage, stored);
    history.replaceState(state, "", href);
  }, copied);
  await copy.reload();
  return new Playground(copy, url);
}

/** A page that comes back from the cache fires no load event, so this waits for the address instead. */
async function travel(page: Page, steps: number) {
  const place = () => page.evaluate(() => navigation.currentEntry?.index).catch(() => undefined);
  const from = await place();
  await page.evaluate((by) => void setTimeout(() => history.go(by)), steps);
  await expect.poll(place).toBe((from ?? 0) + steps);
}

test("a draft survives a reload at once, and an edit in a duplicate or a second tab", async ({
  app,
  page,
  context,
}) => {
  await app.open();
  await app.type("sat first");
  await page.reload();
  await app.expectText("sat first");
  await app.type("sat first & again");

  const copy = await duplicate(app, context);
  await copy.expectText("sat first & again");
  await copy.type("sat duplicate");
  const second = new Playground(await context.newPage(), app.url);
  await second.open();
  await second.press("Drafts");
  await second.press(/^sat first/);
  await second.expectText("sat first & again");
  await second.type("sat second");

  await page.reload();
  await app.expectText("sat first & again");
  await app.press("Drafts");
  await expect(rows(page)).toHaveText(["sat second", "sat duplicate", "sat first & again"]);
  await expect(page.locator(".drafts [aria-current]")).toContainText(/sat first & again.*Open now/);
});

const troubles: Record<string, () => unknown> = {
  "as it is": () => {},
  full() {
    for (const shelf of [localStorage, sessionStorage]) {
      for (let size = 2 ** 22, key = 0; size >= 1; key++) {
        try {
          shelf.setItem(String(key), "x".repeat(size));
        } catch {
          size >>= 1;
        }
      }
    }
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  },
  // A database that never answers stands for a write that a reload cuts off.
  slow() {
    IDBFactory.prototype.open = () => ({}) as IDBOpenDBRequest;
  },
};

for (const [name, trouble] of Object.entries(troubles)) {
  test(`a link's schemas outlast typing and a reload at once, with storage ${name}`, async ({ app, page }) => {
    await page.goto(app.url + schemaLink("empty `//b` under S"));
    await app.expectAnswers("no");
    await page.evaluate(trouble);
    await app.type(withSchema("empty `//c` under S"));
    await page.reload();
    await app.expectText(withSchema("empty `//c` under S"));
    await app.expectAnswers("yes");
  });
}

test("a draft and its schemas outlast the clearing of the site's data", async ({ app, page }) => {
  await page.goto(app.url + schemaLink("empty `//b` under S"));
  await app.expectAnswers("no");
  await app.type(withSchema("empty `//c` under S"));
  await app.expectAnswers("yes");
  await page.evaluate(async () => {
    localStorage.clear();
    sessionStorage.clear();
    const opening = indexedDB.open("mutlin");
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    const clearing = opening.result.transaction("files", "readwrite").objectStore("files").clear();
    await new Promise((resolve) => clearing.addEventListener("success", resolve));
  });
  await page.reload();
  await app.expectText(withSchema("empty `//c` under S"));
  await app.expectAnswers("yes");
});

test("a draft of the first release opens, and stays as it is when it is edited", async ({ app, page }) => {
  await page.goto(`${app.url}icon.svg`);
  await page.evaluate(() => {
    localStorage.setItem(
      "mutlin:draft:1",
      '{"text":"sat old","document":"<old/>","revision":"2","saved":3,"fileCount":0}',
    );
  });
  await app.open();
  await app.expectText("sat old");
  await app.type("sat new");
  await app.press("Drafts");
  await expect(rows(page)).toHaveText(["sat new", "sat old"]);
});

test("drafts that start alike can be told apart, and a deletion can be undone", async ({ app, page }) => {
  await page.addInitScript(() => {
    navigator.storage.persist = async () => Boolean(Object.assign(document, { title: "asked" }));
  });
  for (const end of ["one", "two"]) {
    await app.open(`sat ${end}`);
    await app.expectText(`sat ${end}`);
    await app.type(`sat ${"alike & ".repeat(20)}${end}`);
  }
  await expect(page).toHaveTitle("asked");
  await app.press("Drafts");
  await expect(rows(page)).toHaveText([/two$/, /one$/]);
  await page.getByRole("button", { name: "Delete" }).first().dblclick();
  await app.press("Undo");
  await page.getByRole("button", { name: "Delete" }).last().dblclick();
  await app.press("Close");
  await app.press("Drafts");
  await expect(rows(page)).toHaveText([/^sat alike/]);
  await rows(page).click();
  await expect(app.editor).toContainText("two");
});

test("Back closes Share, and a reload then opens the link that Back led to", async ({ app, page }) => {
  await app.open("sat linked");
  await app.expectText("sat linked");
  await page.evaluate(() => Object.assign(window, { cached: true }));
  await page.goto(`${app.url}?another#src=sat%20other`);
  await app.expectText("sat other");
  await app.type("sat unrelated");
  await app.press("Share");
  await expect(page.getByRole("dialog")).toBeVisible();
  await travel(page, -1);
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await travel(page, -1);
  expect(await page.evaluate(() => "cached" in window)).toBe(true);
  await page.reload();
  await app.expectText("sat linked");
});

test("a reload that lost its history entry still opens the draft", async ({ app, page }) => {
  await app.open("sat linked");
  await app.expectText("sat linked");
  await app.type("sat typed");
  await page.waitForURL(/#v1=/);
  await page.evaluate(() => history.replaceState(null, "", "#src=outdated"));
  await page.reload();
  await app.expectText("sat typed");
});

/** A tab, with what each entry of its history should show. */
interface Tab {
  app: Playground;
  entries: string[];
  at: number;
}

for (const seed of (process.env.SEEDS ?? "1 2").split(" ").map(Number)) {
  test(`nothing is lost in a random run of typing, tabs, links, reloads and Back: seed ${seed}`, async ({
    app,
    context,
  }) => {
    let state = seed * 7919;
    const below = (limit: number) => {
      state = (state * 48271) % 2147483647;
      return state % limit;
    };
    const tabs: Tab[] = [{ app, entries: ["sat start"], at: 0 }];
    const typed = new Set<string>();
    const enter = (tab: Tab, text: string) => tab.entries.splice(++tab.at, Infinity, text);
    const indexOf = ({ app }: Tab) => app.page.evaluate(() => navigation.currentEntry?.index);
    const steps: Record<string, (tab: Tab, word: string) => Promise<unknown>> = {
      async type(tab, word) {
        const before = await indexOf(tab);
        await tab.app.type(`sat typed-${word}`);
        // An edit either goes on in a draft that was typed in this tab, or starts a new entry and spares the old one.
        if ((await indexOf(tab)) === before) typed.delete(tab.entries.splice(tab.at, 1, `sat typed-${word}`)[0] ?? "");
        else enter(tab, `sat typed-${word}`);
        typed.add(`sat typed-${word}`);
      },
      async link(tab, word) {
        await tab.app.page.goto(`${app.url}${below(2) ? `?${word}` : ""}#src=sat%20link-${word}`);
        enter(tab, `sat link-${word}`);
      },
      reload: (tab) => tab.app.page.reload(),
      back: async (tab) => tab.at > 0 && tab.at-- && travel(tab.app.page, -1),
      forward: async (tab) => tab.at + 1 < tab.entries.length && ++tab.at && travel(tab.app.page, 1),
      async duplicate(tab) {
        if (tabs.length < 3)
          tabs.push({ app: await duplicate(tab.app, context), entries: [tab.entries[tab.at] ?? ""], at: 0 });
      },
    };
    const names = [...Object.keys(steps), "type", "type", "back"];
    await app.open("sat start");
    for (let step = 0; step < 30; step++) {
      const [tab, name] = [tabs[below(tabs.length)] as Tab, names[below(names.length)] ?? ""];
      await tab.app.expectText(tab.entries[tab.at] ?? "");
      await test.step(`${name} in tab ${tabs.indexOf(tab)}`, () => steps[name]?.(tab, String(step)));
    }
    for (const tab of tabs) {
      await tab.app.page.reload();
      await tab.app.expectText(tab.entries[tab.at] ?? "");
    }
    const later = new Playground(await context.newPage(), app.url);
    await later.open();
    await later.press("Drafts");
    expect(new Set(await rows(later.page).allTextContents())).toEqual(typed);
  });
}

import { randomBytes } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { strToU8, zipSync } from "fflate";
import { examplePath, expect, Playground, test } from "./fixtures.ts";

async function drop(page: Page, files: Record<string, Buffer | string>) {
  const contents = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]] as const);
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of entries) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, contents);
  await page.getByRole("textbox", { name: "Problem" }).dispatchEvent("drop", { dataTransfer });
}

async function pick(app: Playground, label: string, paths: string | string[]) {
  await app.press(/^Schemas/);
  const [chooser] = await Promise.all([app.page.waitForEvent("filechooser"), app.press(label)]);
  await chooser.setFiles(paths);
}

test("two picked schemas are compared with no typing, in the draft and in its link", async ({ app, page, browser }) => {
  await app.open();
  await pick(app, "Pick files", [examplePath("order-1.xsd"), examplePath("order-2.xsd")]);
  await app.press("Compare");
  await app.expectAnswers("no", "no");
  const backward = page.locator("[data-direction=backward] .breaks > li");
  await expect(backward).toHaveCount(2);
  await expect(page.locator("[data-direction=forward] .breaks > li")).toContainText(["note"]);
  await expect(app.nodes.first()).toContainText('@currency="HRK"');
  await backward.filter({ hasText: "more than 50" }).locator("summary").click();
  await expect(backward.last().locator(".caption")).toContainText("53 nodes");

  const stranger = new Playground(await browser.newPage(), app.url);
  await stranger.page.goto(await app.shared("Link"));
  await stranger.expectAnswers("no", "no");
  await stranger.page.close();
  await page.reload();
  await expect(backward).toHaveCount(2);
});

test("a picked folder keeps its paths, so includes are found", async ({ app, page }, { outputDir }) => {
  mkdirSync(`${outputDir}/kit/parts`, { recursive: true });
  writeFileSync(`${outputDir}/kit/main.dtd`, '<!ELEMENT a (b)> <!ENTITY % rest SYSTEM "parts/rest.mod"> %rest;');
  writeFileSync(`${outputDir}/kit/parts/rest.mod`, "<!ELEMENT b EMPTY>");
  writeFileSync(`${outputDir}/kit/photo.png`, "");
  await app.open();
  await pick(app, "Pick a folder", `${outputDir}/kit`);
  await expect(page.getByRole("list", { name: "Files" }).locator("code")).toHaveText([
    "kit/main.dtd",
    "kit/parts/rest.mod",
  ]);
  await app.press("Sample of kit/main.dtd");
  await expect(page.locator("[data-answer]")).toHaveText("a sample");
  await expect(app.caption).toHaveText("2 nodes, the fewest possible");
  await app.press("Schemas (2)");
  await app.press("Remove kit/parts/rest.mod");
  await app.press("Close");
  await expect(page.locator("[data-diagnostic=error]")).toContainText("rest.mod");
});

test("of a dropped folder with two versions, the whole schemas are offered for comparing", async ({ app, page }, {
  outputDir,
}) => {
  for (const [version, content] of [
    ["v9", "EMPTY"],
    ["v10", "(#PCDATA)"],
  ]) {
    mkdirSync(`${outputDir}/kit/${version}`, { recursive: true });
    writeFileSync(`${outputDir}/kit/${version}/base.dtd`, `<!ELEMENT b ${content}>`);
    writeFileSync(`${outputDir}/kit/${version}/main.dtd`, '<!ELEMENT a (b)> <!ENTITY % b SYSTEM "base.dtd"> %b;');
  }
  await app.open();
  await app.expectAnswers("yes");
  // Only the browser can make the entries of a folder, so this goes through its own protocol.
  const protocol = await page.context().newCDPSession(page);
  const data = { items: [], files: [`${outputDir}/kit`], dragOperationsMask: 1 };
  const drag = (type: "dragEnter" | "dragOver" | "drop") =>
    protocol.send("Input.dispatchDragEvent", { type, x: 900, y: 800, data });
  await drag("dragEnter");
  await drag("dragOver");
  await expect(page.locator("body")).toHaveClass(/dropping/);
  await drag("drop");
  await app.press("Compare");
  await expect(page.locator(".versions")).toHaveText("kit/v9/main.dtd → kit/v10/main.dtd");
  await app.expectAnswers("yes", "no");
});

test("a dropped file replaces neither the text nor another version of itself", async ({ app, page }) => {
  await app.open("sat kept");
  await drop(page, { "order.xsd": readFileSync(examplePath("order-1.xsd")) });
  await app.press("Close");
  await drop(page, { "order.xsd": readFileSync(examplePath("order-2.xsd")) });
  await expect(page.getByLabel("Old version")).toHaveValue("order.xsd");
  await expect(page.getByLabel("New version")).toHaveValue("version-2/order.xsd");
  await app.press("Close");
  await expect(app.editor).toHaveText("sat kept");

  await drop(page, { "saved.mut": Buffer.from("\ufeffsat ⊥;\r\nsat é", "utf16le") });
  await expect(page.locator(".cm-line")).toHaveText(["sat ⊥;", "sat é"]);
  await app.expectAnswers("no", "yes");
  await drop(page, { "broken.zip": "not a zip" });
  await expect(page.getByRole("alert")).toContainText("broken.zip cannot be read");
});

test("if the engine's second part cannot be fetched, the page says so and tries again", async ({ app, site }) => {
  site.missing.push("rest");
  await app.open();
  await app.press("Examples");
  await app.press("A loophole in a DTD");
  await expect(app.page.getByRole("tabpanel").first()).toContainText("could not be loaded");
  site.missing.pop();
  await app.press("Solve");
  await app.expectAnswers("yes", "no");
});

test("a problem too large for a link stays in the draft, and travels as one file", async ({ app, page, browser }) => {
  await app.open('schema S = "big.dtd"; empty `//b` under S');
  await drop(page, { "big.dtd": `<!ELEMENT a EMPTY><!-- ${randomBytes(40_000).toString("hex")} -->` });
  await app.press("Close");
  await app.expectAnswers("yes");
  await page.reload();
  await app.expectAnswers("yes");
  await app.press("Share");
  await expect(page.getByRole("dialog")).toContainText("too large for a link");
  const zip = await app.saved(() => app.press("Save as one file"));

  const stranger = new Playground(await browser.newPage(), app.url);
  await stranger.open("false");
  await drop(stranger.page, { "problem.zip": zip });
  await expect(stranger.editor).toContainText("big.dtd");
  await stranger.expectAnswers("yes");
  await stranger.page.close();
});

const xsd = (body: string, more = "") =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${more}>${body}</xs:schema>`;

test("two zips are two versions, in order, without their litter, and Compare is in sight on a phone", async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 360, height: 600 });
  const zip = (example: string) => {
    const schema = readFileSync(examplePath(example));
    const files = {
      "order.xml": schema,
      "__MACOSX/._order.xsd": strToU8("\0\x05"),
      "gone.xsd": strToU8("<html>404</html>"),
    };
    return Buffer.from(zipSync(files));
  };
  await app.open();
  await drop(page, { "v1.10.zip": zip("order-2.xsd"), "v1.9.zip": zip("order-1.xsd") });
  await expect(page.getByLabel("Old version").locator("option")).toHaveText(["v1.9/order.xml", "v1.10/order.xml"]);
  await expect(page.getByRole("button", { name: "Compare" })).toBeInViewport();
  const rows = page.getByRole("list", { name: "Files" }).getByRole("listitem");
  await rows.first().scrollIntoViewIfNeeded();
  await expect(rows).toContainText(["entry point; root: order", "entry point", "no schema", "no schema"]);
  await app.press("Swap");
  await app.press("Compare");
  await expect(page.locator(".versions")).toHaveText("v1.10/order.xml → v1.9/order.xml");
});

test("a missing import and a corrected file clear their errors", async ({ app, page }) => {
  const main = xsd(
    '<xs:include schemaLocation="parts/types.xsd"/><xs:element name="a" type="T"/>',
    'xmlns="urn:a" targetNamespace="urn:a"',
  );
  const types = (base: string) => xsd(`<xs:simpleType name="T"><xs:restriction base="xs:${base}"/></xs:simpleType>`);
  await app.open();
  await drop(page, { "main.xsd": main });
  await app.press("Sample of main.xsd");
  const error = page.locator("[data-diagnostic=error]");
  await expect(error).toContainText("types.xsd");
  await drop(page, { "types.xsd": types("nonsense") });
  await app.press("Close");
  await expect(error).toContainText("nonsense");
  await drop(page, { "types.xsd": types("date") });
  await app.press("Sample of main.xsd");
  await expect(page.locator("[data-answer]")).toHaveText("a sample");
  await expect(app.editor).toContainText('namespace p = "urn:a";');
  await app.press("Full");
  await expect(page.locator("[data-witness]")).toContainText("2024-05-17");
});

test("changes are filtered, saved and kept while one types, and follow their lines", async ({ app, page }) => {
  await app.open();
  await pick(app, "Pick files", [examplePath("order-1.xsd"), examplePath("order-2.xsd")]);
  await app.press("Compare");
  const changes = page.locator("[data-direction=backward] .breaks > li");
  await expect(changes.first().locator("[data-witness]")).toContainText("breaks here");
  await page.getByLabel("Filter the changes").fill("MORE line");
  await expect(changes.first()).toBeHidden();
  await expect(changes.last().locator("summary")).toContainText("2. ");
  await changes.last().locator("summary").click();
  expect(String(await app.saved(() => app.press("Save the report")))).toContain("### Changes that break old documents");

  await app.editor.press("Control+End");
  await app.editor.pressSequentially("sat a");
  await app.expectAnswers("no", "no", "yes");
  await expect(changes.last().locator(".caption")).toBeVisible();
  await app.editor.fill('schema Old = "order-2.xsd"; schema New = "order-2.xsd";');
  await app.expectAnswers("yes", "yes");
  await app.press("Dismiss the comparison");
  await expect(page.getByRole("region", { name: "Comparison" })).toHaveCount(0);
});

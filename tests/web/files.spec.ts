// Opening a file in the playground, and choosing which of a model's values to vary.

import { readFileSync } from "node:fs";
import { join } from "node:path";

import { expect, type Page } from "@playwright/test";
import { parse, solve } from "rootscape";

import { root } from "../../scripts/shell.mjs";
import { openExample, regionHeadings, settled, test, type } from "./playground.ts";

const SCHLOEGL = readFileSync(join(root, "examples/models/schloegl.xml"), "utf8");

async function open(page: Page, buffer: Buffer, name = "model.xml"): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Open", exact: true }).click();
  await (await chooser).setFiles({ name, mimeType: "application/octet-stream", buffer });
}

function box(page: Page, name: string) {
  return page.getByRole("checkbox", { name: `Vary ${name}`, exact: true });
}

async function draftText(page: Page): Promise<string> {
  const draft = await page.evaluate(() => localStorage.getItem("rootscape.draft.v1"));
  return (JSON.parse(draft ?? "") as { text: string }).text;
}

test("the package takes SBML as text or bytes, with vary, set and positive", async () => {
  const { constants } = await parse(Buffer.from(`\ufeff${SCHLOEGL}`, "utf16le"));
  expect(constants).toContainEqual({ name: "decay.k", value: "11", initial: false });
  const understood = await parse(SCHLOEGL, { vary: ["decay.k", "B"], set: { A: 0.5 }, positive: true });
  expect(understood.parameters).toEqual(["decay.k", "B"]);
  expect(understood.problem).toContain("X' = -X^3 + 3*X^2/2 - decay.k*X + B\n");
  expect(understood.problem).toContain("X > 0\n");
  expect(await solve(SCHLOEGL, { vary: "decay.k", at: { "decay.k": 11 } })).toMatchObject({
    count: 3,
    stable: 2,
  });
});

test("an SBML file is solved as published, and its ticked values are shared", async ({
  page,
  site,
  browser,
}) => {
  await page.goto(site);
  await open(page, Buffer.from(SCHLOEGL));
  await expect(box(page, "B")).toBeVisible();
  await expect(page.locator("#solutions tbody tr")).toHaveCount(3);
  await expect(page.locator("#warnings")).toBeEmpty();

  await box(page, "decay.k").check();
  await box(page, "B").check();
  await expect(page.locator("#vertical")).toContainText("B");
  await settled(page);
  await expect(box(page, "B")).toBeFocused();
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.locator("#toast")).toContainText("without the file’s notes");

  const visitor = await browser.newPage();
  await visitor.goto(page.url());
  await settled(visitor);
  await expect(visitor.locator("#constants summary small")).toHaveText("decay.k, B");
  await box(visitor, "decay.k").uncheck();
  const text = await draftText(visitor);
  expect(text).not.toContain("Schlögl");
  expect((await parse(text)).problem).toBe((await parse(SCHLOEGL, { vary: "B" })).problem);
  await visitor.close();
});

test("a file that is dropped on the editor replaces its text", async ({ page, site }) => {
  await page.goto(site);
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "model.xml"));
    return transfer;
  }, SCHLOEGL);
  await page.locator(".cm-content").dispatchEvent("dragover", { dataTransfer });
  await expect(page.locator("body")).toHaveClass(/dropping/);
  await page.locator(".cm-content").dispatchEvent("drop", { dataTransfer });
  await expect(box(page, "k1")).toBeVisible();
  await expect(page.locator("body")).not.toHaveClass(/dropping/);
  expect(await draftText(page)).toBe(SCHLOEGL);
});

test("other encodings open, and a file that cannot be opened leaves the text alone", async ({
  page,
  site,
}) => {
  await page.goto(site);
  for (const [text, encoding] of [
    ["\ufeffx' = α - x²", "utf16le"],
    ["x' = µ - x²", "latin1"],
  ] as const) {
    await open(page, Buffer.from(text, encoding));
    await expect(page.locator(".cm-line")).toHaveText([text.replace("\ufeff", "")]);
  }
  await open(page, Buffer.from("PK\x03\x04\0\0"), "model.omex");
  await expect(page.locator("#notice")).toContainText("model.omex is not a text file");
  await open(page, Buffer.alloc((1 << 20) + 1, " "));
  await expect(page.locator("#notice")).toContainText("longer than the limit");
  await expect(page.locator(".cm-line")).toHaveText(["x' = µ - x²"]);

  await open(
    page,
    Buffer.from(SCHLOEGL.replace("</model>", '<listOfEvents><event id="dose"/></listOfEvents>$&')),
  );
  await expect(page.locator("#status")).toContainText(/Line \d+: the event `dose` is not supported/);
});

test("a tick is a line of the text, which can be taken back after an error", async ({ page, site }) => {
  await page.goto(site);
  await type(page, "# decay\n0 -> X, k\nX -> 0, 1\nk = 2");
  await box(page, "k").check();
  await expect(page.locator(".cm-line").nth(1)).toHaveText("vary: k");
  await expect(page.locator(".token-keyword")).toHaveText(["vary:"]);
  await expect(page.locator(".token-relation")).toHaveText(["->", "->", "="]);
  await page.getByRole("textbox", { name: "Problem" }).press("ControlOrMeta+End");
  await page.keyboard.insertText(" +");
  await expect(page.locator("#status")).toHaveAttribute("data-state", "failed");
  await box(page, "k").uncheck();
  expect(await draftText(page)).toBe("# decay\n0 -> X, k\nX -> 0, 1\nk = 2 +");
});

test("the gallery has models, and only a text with constants has the list", async ({ page, site }) => {
  await page.goto(site);
  await openExample(page, "A MAPK cycle");
  await expect(page.locator("#constants summary small")).toHaveText("MAPKK");
  await expect(regionHeadings(page)).toHaveText([/^1 /, /^3 /]);
  await openExample(page, "The Brusselator");
  await expect(page.locator("#constants")).toBeHidden();
  await openExample(page, "toggle switch");
  await expect(page.locator(".token-keyword")).toHaveText(["parameters:", "u'", "v'"]);
});

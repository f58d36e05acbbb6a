// Links and drafts. The fixtures were written by the first release, and must open in every later one.

import { expect, type Page } from "@playwright/test";

import { openExample, regionHeadings, savedView, settled, test, type } from "./playground.ts";

const LINK_V1 =
  "#v1=eJwljkEKwjAURK8yjLv2V21rN4GexLYQMIsurEkaNFAKgpdw55G8ikeQ6PbxeDMLg4mBihu8H9DTCZ_X895NVnt9NsH4WcEJvMB2UxwOyGGzOFTI4bKIHB4t9hTqaGaqIz2Fjr1QB6qFlopFs6u4Cq-juSXmk1eUFFbbJqnuB2oKa_ar0F7GKX1K7VLg0oTAosU_9QVzfTHV";
const DRAFT_V1 = String.raw`{"text":"# σ and 😀\nparameters: q, r, p\nx^4 + p*x^2 + q*x + r = 0","axes":["r","q"],"at":{"p":"-5/2"},"view":{"r":["-1","2.5"],"q":["-3","3"]},"point":"r = 1, q = 0, p = -5/2"}`;
const CUBIC = "parameters: a, b\nx^3 + a*x + b = 0";

async function expectFixture(page: Page): Promise<void> {
  await settled(page);
  await expect(page.locator(".cm-line")).toHaveText([
    "# σ and 😀",
    "parameters: q, r, p",
    "x^4 + p*x^2 + q*x + r = 0",
  ]);
  await expect(page.getByLabel("Across")).toHaveValue("r");
  await expect(page.getByLabel("Value of p")).toHaveValue("-5/2");
  await expect(page.locator("#horizontal .ticks")).toHaveText(/^−1.*2\.5$/);
  await expect(page.locator("#solutions tbody tr")).toHaveCount(4);
}

test("a link of version 1 opens whole", async ({ page, site }) => {
  await page.goto(site + LINK_V1);
  await expectFixture(page);
});

test("a draft of version 1 opens whole", async ({ page, site }) => {
  await page.addInitScript((draft) => localStorage.setItem("rootscape.draft.v1", draft), DRAFT_V1);
  await page.goto(site);
  await expectFixture(page);
});

test("a shared link shows another visitor the same problem and view", async ({ page, site, browser }) => {
  await page.goto(site);
  await type(page, CUBIC);
  await settled(page);
  await page.getByRole("button", { name: "Zoom in" }).click();
  await savedView(page);
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.locator("#toast")).toHaveText("Link copied");

  const visitor = await browser.newPage();
  await visitor.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await settled(visitor);
  await expect(visitor.locator(".cm-line")).toHaveText(CUBIC.split("\n"));
  await expect(visitor.locator(".ticks")).toHaveText(await page.locator(".ticks").allTextContents());
  await visitor.close();
});

test("a reload keeps the draft, and neither a link nor an example loses what was typed", async ({
  page,
  site,
}) => {
  await page.goto(site);
  await type(page, CUBIC);
  await page.reload();
  await expect(regionHeadings(page)).toHaveText(["1 real solution", "3 real solutions"]);
  await page.goto(site + LINK_V1);
  await expectFixture(page);
  await openExample(page, "Positive roots");
  await page.reload();
  await openExample(page, "Your draft");
  await expect(page.locator(".cm-line")).toHaveText(CUBIC.split("\n"));
});

test("a damaged or newer link says so", async ({ page, site }) => {
  const altered = LINK_V1.slice(0, 60) + (LINK_V1[60] === "A" ? "B" : "A") + LINK_V1.slice(61);
  for (const [fragment, message] of [
    [LINK_V1.slice(0, -8), "damaged"],
    [altered, "damaged"],
    ["#v1=%%", "damaged"],
    ["#v2=abc", "newer"],
  ] as const) {
    await page.goto(site + fragment);
    await expect(page.getByRole("alert")).toContainText(message);
    await settled(page);
    await page.getByRole("button", { name: "Dismiss" }).click();
  }
});

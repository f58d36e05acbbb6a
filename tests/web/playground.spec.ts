import { readFileSync } from "node:fs";

import { expect } from "@playwright/test";
import { classify } from "rootscape";

import { serve } from "../../scripts/serve.mjs";
import { drawn, openExample, regionHeadings, settled, SITE, spot, test, type } from "./playground.ts";
import { ENDLESS, example, QUADRATIC } from "./problems.ts";

test.beforeEach(async ({ page, site }) => {
  await page.goto(site);
  await settled(page);
});

test("it opens on a solved example, on the threaded build", async ({ page }) => {
  await expect(regionHeadings(page)).toHaveText([
    "No real solution",
    "2 real solutions",
    "4 real solutions",
    "6 real solutions",
  ]);
  await expect(page.locator("#legend .chip")).toHaveText(["0", "2", "4", "6"]);
  await expect(page.locator("#status")).toHaveAttribute("data-build", "threads");
});

test("typing re-runs, and the latest text wins", async ({ page }) => {
  await type(page, ENDLESS);
  await expect(page.locator("#slice")).toBeVisible();
  await type(page, "parameters: a, b\nx^3 + a*x + b = 0");
  await settled(page);
  await expect(regionHeadings(page)).toHaveText(["1 real solution", "3 real solutions"]);
  await page.keyboard.type("\nx > 0");
  await expect(regionHeadings(page)).toHaveText(["No real solution", "1 real solution", "2 real solutions"]);
});

test("bad input is underlined in place, and guesses are shown", async ({ page }) => {
  await type(page, "parameters: a # 😀\nunknowns: 𝑥\n𝑥^2 + exp(a) = 0");
  await expect(page.locator("#status")).toContainText("Line 3");
  await expect(page.locator(".cm-lintRange-error")).toHaveText(/^exp/);
  await type(page, "x^2 + a x = b");
  await settled(page);
  await expect(page.locator(".cm-lintRange-error")).toHaveCount(0);
  await expect(page.locator("#warnings li")).toHaveCount(1);
  await page.getByRole("tab", { name: "As read" }).click();
  await expect(page.locator(".reading annotation")).toHaveText(["a", "b", "x", /x\^\{2\}.* = 0/]);
  await type(page, "parameters: a\nx*y = a");
  await expect(page.locator("#status")).toContainText("infinitely many");
});

test("a statement gets its formula, its picture, and a counterexample at a point", async ({ page }) => {
  await type(page, "forall x: x^2 + b*x + c > 0");
  await settled(page);
  await expect(page.locator(".selection annotation")).toHaveText([/b\^\{2\}.*< 0/]);
  await expect(page.getByRole("tab")).toHaveText(["Regions", "As read"]);
  await expect(page.locator("#legend")).toContainText("false on the line");
  await page.locator("#point-input").fill("b = 2, c = 1");
  await page.keyboard.press("Enter");
  await expect(page.locator("#solutions")).toContainText("A counterexample is x = -1.");
  await openExample(page, "An ellipse inside a circle");
  await expect(page.locator(".selection annotation")).toHaveCount(6);
  await type(page, QUADRATIC);
  await expect(regionHeadings(page)).toHaveCount(3);
  await expect(page.getByRole("tab")).toHaveCount(5);
});

test("a user's text stays text", async ({ page }) => {
  await type(page, 'parameters: a\nx = <img src=none onerror="throw 1"> \\href{x}{y}');
  await expect(page.locator("#status")).toHaveAttribute("data-state", "failed");
  await expect(page.locator("main img:not(.cm-widgetBuffer), main a")).toHaveCount(0);
  await type(page, "parameters: constructor, href_1\nx^2 = constructor - href_1 # <b>bold</b>");
  await settled(page);
  await expect(regionHeadings(page)).toHaveCount(2);
  await expect(page.locator("main b, .katex-error")).toHaveCount(0);
});

test("hovering reads the count, and clicking or typing a point lists the solutions", async ({ page }) => {
  await page.mouse.move(...(await spot(page, 0.5, 0.5)));
  await expect(page.locator("#hover")).toContainText("6 real solutions");
  await page.mouse.move(...(await spot(page, 0.97, 0.03)));
  await expect(page.locator("#hover")).toContainText("No real solution");
  await page.mouse.click(...(await spot(page, 0.5, 0.5)));
  await expect(page.locator("#solutions tbody tr")).toHaveCount(6);

  await type(page, QUADRATIC);
  await settled(page);
  const point = page.getByLabel("Solve at", { exact: true });
  await point.fill("a = 0, b = -2");
  await point.press("Enter");
  await expect(page.locator("#solutions td")).toHaveText(["1.41421"]);
  await point.fill("a = 0");
  await point.press("Enter");
  await expect(page.locator("#solutions")).toContainText("needs a value for b");
});

test("long work shows its stage and its picture, and can be cancelled", async ({ page }) => {
  await type(page, ENDLESS);
  await expect(page.locator("#status")).toContainText(/Projecting the border|Finding sample points/);
  await drawn(page);
  await expect(page.locator("#legend .chip").first()).toBeVisible();
  await page.mouse.click(...(await spot(page, 0.4, 0.4)));
  await expect(page.locator("#solutions .verdict")).toContainText("solution");
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.locator("#status")).toContainText("Cancelled");
  await expect(page.locator("#panel")).toContainText("Incomplete");
  await type(page, QUADRATIC);
  await settled(page);
  await expect(regionHeadings(page)).toHaveCount(3);
});

test("the border and the matrices have their views", async ({ page }) => {
  await page.getByRole("tab", { name: "Regions" }).press("ArrowRight");
  await page.locator("#panel summary", { hasText: "degree 12" }).click();
  await expect(page.locator("#panel details[open] > div .katex")).toBeVisible();
  await page.getByRole("tab", { name: "Matrices" }).click();
  await expect(page.locator(".matrix tr")).toHaveCount(6);
  await type(page, QUADRATIC);
  await page.getByLabel("Matrix of").fill("x/2");
  await page.keyboard.press("Enter");
  await expect(page.locator(".matrix annotation").first()).toHaveText("-a/2");
  await openExample(page, "sum of squares");
  await expect(page.locator("#panel")).toContainText("Feasibility is read");
});

test("polynomials and matrices have the names that the text gives them", async ({ page }) => {
  const problem = "parameters: a\nunknowns: x\nx^5 - 123456*x^3 + a*x^2 + 7654321*x = a\nx > 1";
  await type(page, problem);
  await page.getByLabel("Formulas").selectOption("signatures");
  await expect(page.locator(".regions .formula annotation").first()).toContainText("sig");
  await settled(page);
  const text = await classify(problem, { formulas: "signatures", format: "text" });
  const shown = (await page.locator("#panel annotation").allTextContents())
    .join(" ")
    .replace(/_\{(\d+)\}/g, "$1");
  const names = (written: string) =>
    [...new Set(written.match(/(?<![a-z])[A-Za-z]\d+|(?<=sig\}?)[A-Z]\d+/g))].sort();
  expect(names(text)).toEqual(expect.arrayContaining(["H1", "p1"]));
  expect(names(shown)).toEqual(names(text));
});

test("signs are listed over open sets, or at a point", async ({ page }) => {
  await type(page, QUADRATIC);
  await page.getByRole("tab", { name: "Signs" }).click();
  await expect(page.locator(".listing tbody td:first-child")).toHaveText(["−", "+", "≠ 0"]);
  await page.getByLabel("At", { exact: true }).fill("a = -1, b = 0");
  await page.keyboard.press("Enter");
  await expect(page.locator(".listing tbody tr")).toHaveText(["01", "+1"]);
  await page.getByLabel("Minors").check();
  await expect(page.locator("#panel")).toContainText("Minors whose signs");
});

test("the formulas, the method and a count can be chosen, and a reload keeps them", async ({ page }) => {
  await type(page, QUADRATIC);
  await page.getByLabel("Count").fill(">=1");
  await page.keyboard.press("Enter");
  await expect(page.locator(".selection strong")).toHaveText("At least 1 real solution");
  await page.getByLabel("Formulas").selectOption("signatures");
  const condition = page.locator(".selection").first().locator("annotation");
  await expect(condition).toHaveText([/sig/]);
  await page.reload();
  await expect(condition).toHaveText([/sig/]);
  await page.getByLabel("Method").selectOption("sturm");
  await expect(page.locator("#status")).toContainText("Sturm method takes no inequality");
});

test("one parameter gets the count at every value", async ({ page }) => {
  await type(page, "parameters: a\nx^3 - 2*x = a");
  await expect(page.locator(".line li > span:last-child")).toHaveText([
    ...[1, 2, 3, 2, 1].map((count) => new RegExp(`^${count} real solution`)),
    /1st real root/,
    /2nd real root/,
  ]);
});

test("a matrix inequality is feasible or not, with a witness", async ({ page }) => {
  await openExample(page, "gradient descent");
  await expect(regionHeadings(page)).toHaveText(["Infeasible", "Feasible"]);
  await regionHeadings(page).last().click();
  await expect(page.locator("#solutions")).toContainText("For instance at");
});

test("with no parameter, the solutions are listed", async ({ page }) => {
  await type(page, "unknowns: x\nx^3 = x");
  await expect(page.locator("#solutions tbody tr")).toHaveCount(3);
  await expect(page.locator("#canvas")).toBeHidden();
});

test("results are downloaded and copied", async ({ page }) => {
  await openExample(page, "Positive roots");
  async function choose(item: string) {
    await page.getByText("Export", { exact: true }).click();
    await page.getByRole("button", { name: item, exact: true }).click();
  }
  async function download(item: string) {
    const [file] = await Promise.all([page.waitForEvent("download"), choose(item)]);
    return readFileSync(await file.path());
  }
  expect((await download("Picture as SVG")).toString()).toMatch(/^<svg[^]*Real solutions[^]*<\/svg>\n$/);
  expect((await download("Picture as PNG")).toString("latin1", 1, 4)).toBe("PNG");
  expect((await download("Regions as JSON")).toString()).toBe(
    await classify(example("quadratic"), { format: "json" }),
  );
  await choose("Mathematica");
  await expect(page.locator("#toast")).toHaveText("Copied as Mathematica");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    await classify(QUADRATIC, { format: "mathematica" }),
  );
});

test("a phone's screen needs no sideways scrolling", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await openExample(page, "swallowtail");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

for (const [serviceWorkers, build] of [
  ["allow", "threads"],
  ["block", "single"],
] as const) {
  test(`a host without the headers runs the ${build} build if service workers are ${serviceWorkers}ed`, async ({
    browser,
  }) => {
    const host = await serve(SITE, { isolated: false });
    const page = await browser.newPage({ serviceWorkers });
    await page.goto(host.url);
    await expect(page.locator("#status")).toHaveAttribute("data-build", build);
    await settled(page);
    await expect(page.locator("#legend .chip")).toHaveText(["0", "2", "4", "6"]);
    await page.close();
    host.close();
  });
}

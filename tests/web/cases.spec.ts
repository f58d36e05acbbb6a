// Answers on the border: in the table, and under a click.

import { expect, type Page } from "@playwright/test";
import { classify, format } from "rootscape";

import { toFragment } from "../../www/src/storage.ts";
import { settled, spot, test } from "./playground.ts";

const CUBIC = "parameters: a, b\nunknowns: x\nx^3 + a*x + b = 0";
/** Both axes show this range. */
const HALF = 4;

async function open(page: Page, site: string, text: string): Promise<void> {
  const range: [string, string] = [String(-HALF), String(HALF)];
  await page.goto(site + (await toFragment({ text, view: { a: range, b: range } })));
  await settled(page);
}

/** Clicks two pixels to the right of a point and two below it. */
async function clickBeside(page: Page, a: number, b: number): Promise<void> {
  const [x, y] = await spot(page, (HALF + a) / (2 * HALF), (HALF - b) / (2 * HALF));
  await page.mouse.click(x + 2, y + 2);
}

test("the table merges the border into the cases, and gives their solutions", async ({ page, site }) => {
  await open(page, site, "parameters: a, b, c\nunknowns: x\na*x^2 + b*x + c = 0");
  await expect(page.locator(".regions strong")).toHaveText([
    "No real solution",
    "1 real solution",
    "2 real solutions",
    "Infinitely many real solutions",
  ]);
  const two = page.locator(".regions li", { hasText: "2 real solutions" }).locator(".formula annotation");
  await expect(two).toHaveText([/^a \\ne\s+0$/, /^b\^\{2\} - 4.* > 0$/, /-b - \\sqrt\{b/, /-b \+ \\sqrt\{b/]);
  await expect(page.locator("#panel")).not.toContainText("Exceptions");
});

test("a click beside a curve or a cusp gives the answer on it", async ({ page, site }) => {
  await open(page, site, CUBIC);
  const solutions = page.locator("#solutions");
  await clickBeside(page, -2, 1.0887);
  await expect(solutions).toContainText(/On the border, at .*≈.*2 real solutions/);
  await expect(solutions.locator("tbody tr")).toHaveCount(2);
  await clickBeside(page, 0, 0);
  await expect(solutions).toContainText("At a corner of the border, a = 0, b = 0");
  await expect(solutions.locator("td")).toHaveText(["0"]);
  await expect(page.locator("#point-input")).toHaveValue("a = 0, b = 0");
  await clickBeside(page, -3, 0);
  await expect(solutions).toContainText("3 real solutions");
  await expect(solutions).not.toContainText("border");
});

test("a click beside an irrational crossing gives the answer there", async ({ page, site }) => {
  await open(page, site, "parameters: a, b\nunknowns: x, y\nx^2 = a^2 - 2\ny^2 = b - a");
  await clickBeside(page, Math.SQRT2, Math.SQRT2);
  await expect(page.locator("#solutions")).toContainText("corner of the border, a ≈ 1.41421, b ≈ 1.41421");
  await expect(page.locator("#solutions td")).toHaveText(["0", "0"]);
});

test("a model's equilibria are marked, and its bifurcations named", async ({ page, site }) => {
  await open(page, site, "parameters: a\nx' = a + 2*x - x^3");
  await expect(page.locator(".line li").nth(1)).toContainText("2 equilibria (1 stable)fold");
  await clickBeside(page, 0, 0);
  await expect(page.locator("#solutions td:last-child")).toHaveText(["stable", "not stable", "stable"]);
  await clickBeside(page, 1.0887, 0);
  await expect(page.locator("#solutions")).toContainText(/a ≈ 1.08866.*2 equilibria \(1 stable\)/);
});

test("the package expands a long polynomial on request", async () => {
  const result = await classify("unknowns: x\nx = 1\n(a + 3*b + 7)^11 > 2", { exceptions: "none" });
  expect(await format(result, "text")).toContain("p1 has degree 11 and 78 terms");
  expect(await format(result, "text", { expand: true })).toContain("+ 1977326741");
});

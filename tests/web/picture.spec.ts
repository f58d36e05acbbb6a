// What is painted, as the view moves.

import { readFileSync } from "node:fs";
import { join } from "node:path";

import { expect, type Page } from "@playwright/test";
import { solve } from "rootscape";

import { root } from "../../scripts/shell.mjs";
import { drawn, openExample, savedView, settled, spot, test, type } from "./playground.ts";
import { example } from "./problems.ts";

const { light } = JSON.parse(readFileSync(join(root, "src/notation/svg/palette.json"), "utf8")) as {
  light: { none: string; counts: string[]; equilibria: string[][] };
};
/** By count. */
const COLORS = [light.none, ...light.counts];

/** Seeded random pixels: their centres as shares from the bottom left, and the count that their colour means. */
async function pixels(page: Page, wanted: number) {
  const found = await page.locator("#canvas").evaluate((canvas: HTMLCanvasElement, wanted) => {
    const { width, height } = canvas;
    const data = canvas.getContext("2d")?.getImageData(0, 0, width, height).data ?? [];
    let state = 7;
    const below = (bound: number) => (state = (state * 48271) % 2147483647) % bound;
    return Array.from({ length: wanted }, () => {
      const [x, y] = [below(width), below(height)];
      const channels = [0, 1, 2].map((k) => data[4 * (y * width + x) + k]?.toString(16).padStart(2, "0"));
      return {
        x: `${2 * x + 1}/${2 * width}`,
        y: `${2 * (height - y) - 1}/${2 * height}`,
        color: `#${channels.join("")}`,
      };
    });
  }, wanted);
  return found.map(({ x, y, color }) => ({ x, y, color, count: COLORS.indexOf(color) }));
}

/** Compares 150 pixels with `solve`, and returns the counts that were seen. */
async function comparePixels(page: Page, problem: string, fixed = ""): Promise<number[]> {
  const ranges = Object.entries(await savedView(page));
  // Curves, grid lines and labels have other colours.
  const plain = (await pixels(page, 150)).filter(({ count }) => count >= 0);
  expect(plain.length).toBeGreaterThan(120);
  for (const { x, y, count } of plain) {
    const at =
      ranges
        .map(([name, [low, high]], i) => `${name} = ${low} + (${high} - (${low})) * ${i === 0 ? x : y}`)
        .join(", ") + fixed;
    expect((await solve(problem, { at, digits: 1 })).count, at).toBe(count);
  }
  return [...new Set(plain.map(({ count }) => count))].sort();
}

/** A decimal or a fraction. */
const value = (text = "") =>
  text
    .split("/")
    .map(Number)
    .reduce((above, below) => above / below);
const length = ([low, high]: [string, string] = ["NaN", "NaN"]) => value(high) - value(low);

test.beforeEach(async ({ page, site }) => {
  await page.goto(site);
  await settled(page);
});

test("the colours of random pixels agree with solve, after a drag and a zoom", async ({ page }) => {
  await page.mouse.move(...(await spot(page, 0.5, 0.5)));
  await page.mouse.down();
  await page.mouse.move(...(await spot(page, 0.42, 0.56)), { steps: 4 });
  await page.mouse.up();
  await page.mouse.wheel(0, -250);
  await expect(page.locator("#solutions")).toBeEmpty();
  expect(await comparePixels(page, example("kuramoto"))).toEqual([0, 2, 4, 6]);
});

test("keys pan, zoom and reset; two fingers zoom", async ({ page }) => {
  const canvas = page.locator("#canvas");
  await canvas.press("+");
  const first = await savedView(page);
  await canvas.press("ArrowRight");
  expect(value((await savedView(page)).w1?.[0]) - value(first.w1?.[0])).toBeCloseTo(length(first.w1) / 10, 3);

  const session = await page.context().newCDPSession(page);
  const [x, y] = await spot(page, 0.5, 0.4);
  const fingers = (gap: number) => [-gap, gap].map((offset, id) => ({ x: x + offset, y, id }));
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(50) });
  await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(100) });
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await expect.poll(async () => length((await savedView(page)).w2)).toBeCloseTo(length(first.w2) / 2, 2);

  await canvas.press("0");
  await expect.poll(() => savedView(page)).toBeUndefined();
});

test("choosing the Haas system's five solutions flies to them, near a = b = 44/31", async ({ page }) => {
  await openExample(page, "Haas");
  await page.locator(".regions button", { hasText: "5 real solutions" }).click();
  await expect
    .poll(async () =>
      length(((await savedView(page)) as Partial<Record<string, [string, string]>> | undefined)?.a),
    )
    .toBeLessThan(0.05);
  for (const [low, high] of Object.values(await savedView(page)))
    expect([value(low) < 44 / 31, 44 / 31 < value(high)]).toEqual([true, true]);
  expect(await comparePixels(page, example("haas"))).toEqual([1, 3, 5]);
  await expect(page.locator("#solutions tbody tr")).toHaveCount(5);
});

test("a band 10^-30 wide is reached, and stays exact under the keys", async ({ page }) => {
  const band = "parameters: a, b\nx^2 + (b - a^2 - 1)*(10^30*(b - a^2 - 1) - 1) = 0";
  await page.emulateMedia({ reducedMotion: "reduce" });
  await type(page, band);
  await settled(page);
  await page.locator(".regions button", { hasText: "2 real solutions" }).click();
  await expect(page.locator("#vertical .title")).toContainText("from");
  await page.locator("#canvas").press("ArrowUp");
  expect(await comparePixels(page, band)).toEqual([0, 2]);
});

test("a slider moves the slice, and the axes can be chosen", async ({ page }) => {
  await openExample(page, "swallowtail");
  await page.getByLabel("Slide p").fill("40");
  await expect(page.getByLabel("Value of p")).toHaveValue("2");
  expect(await comparePixels(page, example("quartic"), ", p = 2")).toEqual([0, 2]);
  await page.getByLabel("Across").selectOption("p");
  await drawn(page);
  await page.locator("#canvas").press("-");
  expect(await comparePixels(page, example("quartic"), ", q = 1")).toEqual([0, 2, 4]);
});

test("one parameter gives a number line under the branches", async ({ page }) => {
  await openExample(page, "logistic");
  await expect(page.locator("#vertical .title annotation")).toHaveText("x");
  await page.getByLabel("Branches of").selectOption("z");
  await expect(page.locator("#vertical .title annotation")).toHaveText("z");
  await page.mouse.click(...(await spot(page, 0.97, 0.3)));
  await expect(page.locator("#solutions tbody tr")).toHaveCount(7);
});

const TOGGLE = "parameters: a, b\nu' = a/(1 + v^2) - u\nv' = b/(1 + u^2) - v\na > 0, b > 0";
const SCHLOGL = "vary: k1, k3, k4\n2X <-> 3X, k1, 1\n0 <-> X, k3, k4\nk1 = 4.5, k3 = 2.25, k4 = 6";
const keys = (page: Page) => page.locator("#keys .key");

test("logarithmic axes keep the true colours as they move, and outlive a reload", async ({ page }) => {
  await type(page, TOGGLE);
  await settled(page);
  const buttons = ["horizontal", "vertical"].map((axis) => page.getByLabel(`Logarithmic ${axis} axis`));
  for (const button of buttons) {
    await button.click();
    await expect(button).toHaveAttribute("aria-pressed", "true");
    await drawn(page);
  }
  await page.locator("#canvas").press("ArrowRight");
  const moved = await savedView(page);
  await page.reload();
  await settled(page);
  await expect(keys(page)).toHaveText(["fold", "cusp"]);

  const at = (name: string, share: string) => {
    const [low = NaN, high = NaN] = moved[name]?.map(value) ?? [];
    return `${name} = ${(low * (high / low) ** value(share)).toPrecision(6)}`;
  };
  const seen = [];
  for (const { x, y, color } of await pixels(page, 60)) {
    if (!light.equilibria.flat().includes(color)) continue;
    const point = `${at("a", x)}, ${at("b", y)}`;
    const { count = NaN, stable = NaN } = await solve(TOGGLE, { at: point, digits: 1 });
    expect(color, point).toBe(light.equilibria[stable]?.[count - stable]);
    seen.push(stable);
  }
  expect([seen.length > 45, new Set(seen)]).toEqual([true, new Set([1, 2])]);

  await buttons[0]?.click();
  await expect(page.getByLabel("Logarithmic horizontal axis")).toHaveAttribute("aria-pressed", "false");
  expect(await savedView(page)).toEqual(moved);
});

test("a model's axes are chosen among its parameters and unknowns, and sliders fix the rest", async ({
  page,
}) => {
  await type(page, SCHLOGL);
  await settled(page);
  await expect(page.getByLabel("Value of k4")).toHaveValue("6");
  await page.getByLabel("Across").selectOption("k4");
  await expect(page.locator("#horizontal .title annotation")).toHaveText(/k_\{?4/);
  await expect(page.getByLabel("Value of k1")).toHaveValue("4.5");
  await expect(keys(page)).toHaveText(["fold", "cusp", "published values"]);

  await page.getByLabel("Up", { exact: true }).selectOption("X");
  await expect(keys(page)).toHaveText(["stable", "unstable", "fold", "published values"]);
  // Half of the slider's right side is a decade, and the published values then lie off the slice.
  await page.getByLabel("Slide k3").fill("50");
  await expect(page.getByLabel("Value of k3")).toHaveValue("22.5");
  await expect(keys(page)).toHaveText(["stable"]);

  await drawn(page);
  await page.reload();
  await expect(page.locator("#vertical .title annotation")).toHaveText("X");
  await expect(page.getByLabel("Value of k3")).toHaveValue("22.5");
});

// Published models in the package and the playground: presolve, and the counts found on the way.

import { expect } from "@playwright/test";
import { classify, draw, solve } from "rootscape";

import { CATALOGUE } from "../../www/src/catalogue.ts";
import { openExample, regionHeadings, test, type } from "./playground.ts";
import { ENDLESS, example, QUADRATIC } from "./problems.ts";

const MODELS = { "mapk-ordered": "in one order", "mapk-random": "in either order" };

for (const [file, title] of Object.entries(MODELS)) {
  test(`${file} opens on its three steady states, and the page says what presolve did`, async ({
    page,
    site,
  }) => {
    const { view } = CATALOGUE.find((entry) => entry.file === file) ?? {};
    const { labels } = await draw(example(file), { view, size: [240, 150] });
    expect(labels.map(({ count }) => count)).toContain(3);

    await page.goto(site);
    await openExample(page, title);
    await expect(regionHeadings(page)).toHaveText(["1 real solution", "3 real solutions"]);
    await page.getByText("Presolve simplified the system").click();
    await expect(page.locator(".steps li").first()).toBeVisible();
  });
}

test("presolve is chosen and explained through options", async () => {
  const problem = "parameters: a\nunknowns: x, y\ny = x^2\ny = a";
  for (const command of [
    classify,
    (text: string, options: object) => solve(text, { at: "a=1", ...options }),
  ]) {
    expect((await command(problem, { presolve: "all", explain: true })).presolve).not.toHaveLength(0);
    expect((await command(problem, { presolve: "none", explain: true })).presolve).toEqual([]);
    expect(await command(problem, { presolve: "all" })).not.toHaveProperty("presolve");
  }
});

test("a long run shows the counts that it has found so far", async ({ page, site }) => {
  await page.goto(site);
  await type(page, ENDLESS);
  await expect(page.locator("#found")).toHaveText(/^Counts found so far: \d+(, \d+)*$/);
  await type(page, QUADRATIC);
  await expect(regionHeadings(page)).toHaveCount(3);
  await expect(page.locator("#found")).toBeEmpty();
});

// What release b9f2149 promised, for the npm package and the playground. These tests stay for good, as
// tests/release/main.rs says. The data there was written by that release.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { expect, type Page } from "@playwright/test";

import { nodeTool, root } from "../../scripts/shell.mjs";
import { openExample, savedView, settled, test } from "./playground.ts";

const PINS = join(root, "tests/release");
const read = (name: string): unknown => JSON.parse(readFileSync(join(PINS, name), "utf8"));

function run([program = "", ...args]: string[], input = "") {
  return spawnSync(program, args, { cwd: root, input, encoding: "utf8" });
}

test("a program that uses every export compiles and runs", () => {
  const folder = test.info().outputPath();
  const options = ["--ignoreConfig", "--strict", "--skipLibCheck", "--module", "nodenext", "--types", "node"];
  const source = ["--rootDir", PINS, "--outDir", folder, join(PINS, "program.mts")];
  expect(run([...nodeTool("typescript/bin/tsc"), ...options, ...source]).stdout).toBe("");
  const ran = run([process.execPath, join(folder, "program.mjs"), join(PINS, "runs.json")]);
  expect(ran.stdout, ran.stderr).toBe("all used\n");
});

test("the package's command takes every command line", () => {
  const runs = read("runs.json") as { arguments: string[]; input: string; exit: number; text?: string }[];
  // tests/release/runs.rs checks the native command's output, and command.spec.ts that this one's is the same.
  for (const { arguments: args, input, exit } of runs.filter(({ text }) => text === undefined)) {
    const { status, stdout } = run([join(root, "pkg/dist/bin/main.js"), ...args], input);
    expect([status, stdout !== ""], args.join(" ")).toEqual([exit, exit === 0]);
  }
});

interface Visit {
  link: string;
  storage: Record<string, string>;
  /** What the release then showed. */
  answers: string[];
  solutions: string[];
}

interface Draft {
  text: string;
  axes: string[];
  at: Record<string, string>;
  view: Record<string, [string, string]>;
  point: string;
  request: Record<string, string>;
}

async function expectWhole(page: Page, { storage, answers, solutions }: Visit): Promise<Draft> {
  const draft = JSON.parse(storage["rootscape.draft.v1"] ?? "") as Draft;
  await settled(page);
  await expect(page.locator(".cm-line")).toHaveText(draft.text.split("\n"));
  await expect(page.locator(".regions .chip")).toHaveText(answers);
  await expect(page.locator("#solutions td")).toHaveText(solutions);
  for (const [name, value] of Object.entries(draft.request))
    await expect(page.locator("#tools").getByLabel(name)).toHaveValue(value);
  for (const [name, value] of Object.entries(draft.at))
    await expect(page.getByLabel(`Value of ${name}`)).toHaveValue(value);
  // Entering the point again saves the draft, which shows the axes and the view that the page has.
  await page.evaluate(() => localStorage.removeItem("rootscape.draft.v1"));
  await page.getByLabel("Solve at", { exact: true }).press("Enter");
  await page.waitForFunction(() => localStorage.getItem("rootscape.draft.v1"));
  expect(Object.entries(await savedView(page))).toEqual(Object.entries(draft.view));
  return draft;
}

for (const [i, visit] of (read("playground.json") as Visit[]).entries()) {
  test(`link ${i + 1} opens whole`, async ({ page, site }) => {
    await page.goto(site + visit.link);
    await expectWhole(page, visit);
  });

  test(`draft ${i + 1} opens whole, and so does the text that was typed`, async ({ page, site }) => {
    await page.addInitScript((storage) => Object.assign(localStorage, storage), visit.storage);
    await page.goto(site);
    const { text } = await expectWhole(page, visit);
    await openExample(page, "Positive roots");
    await openExample(page, "Your draft");
    await expect(page.locator(".cm-line")).toHaveText(text.split("\n"));
  });
}

// Measures the built playground and package in headless Chromium: `npm run measure`.
// Each figure is the median of five, unless it says "longest".

import { join } from "node:path";

import { chromium } from "@playwright/test";

import { serve } from "../scripts/serve.mjs";
import { CHROMIUM_FLAGS } from "../scripts/setup.mjs";
import { findProgram } from "../scripts/system.mjs";
import { root } from "../scripts/shell.mjs";
import { median } from "./report.mjs";

/** @typedef {typeof import("rootscape")} Package */

const RUNS = 5;
/** Its sampling takes far longer than any measurement. */
const ENDLESS = `parameters: a, b, c, d
  3*x^3 + a*x^2*y - 5*b*y^2 + 7*c*d*x - 2*y^3 + a*b*c - 11*x*y + d^2*y + 1 = 0
  2*x^2 - 3*d*y + 5*a*x + 7*x*y - b*c + y^2 + a^2 - 4*c*x + b - 13 = 0`;

const browser = await chromium.launch({ executablePath: findProgram("chromium"), args: CHROMIUM_FLAGS });

/**
 * @param {string} what
 * @param {(run: number) => Promise<number>} once
 */
async function report(what, once) {
  const times = [];
  for (let run = 0; run < RUNS; run++) times.push(await once(run));
  console.log(`${what}: ${median(times).toFixed(0)} ms (longest ${Math.max(...times).toFixed(0)})`);
}

/**
 * @param {string} url
 * @param {number} pause Milliseconds for the new window to finish starting.
 */
async function firstPicture(url, pause) {
  const page = await browser.newPage();
  await page.waitForTimeout(pause);
  await page.addInitScript(() => {
    const observer = new MutationObserver(() => {
      if (document.querySelector("#vertical .ticks span")) performance.mark("drawn");
    });
    observer.observe(document, { childList: true, subtree: true });
  });
  await page.goto(url);
  const mark = await page.waitForFunction(() => performance.getEntriesByName("drawn")[0]?.startTime, null, {
    polling: 500,
  });
  return mark
    .jsonValue()
    .then(Number)
    .finally(() => page.close());
}

/**
 * The longest wait of a timer on the page, while it classifies a problem and its picture is panned.
 * @param {string} url
 */
async function longestPause(url) {
  const page = await browser.newPage();
  await page.goto(url);
  await page.waitForSelector('#status[data-state="done"]');
  await page.getByRole("textbox", { name: "Problem" }).fill(ENDLESS);
  const pause = page.evaluate(async () => {
    let longest = 0;
    for (let now = performance.now(), end = now + 4000; now < end; now = performance.now()) {
      await new Promise((resolve) => setTimeout(resolve));
      longest = Math.max(longest, performance.now() - now);
    }
    return longest;
  });
  for (let step = 0; step < 20; step++) await page.locator("#canvas").press("ArrowLeft", { delay: 150 });
  return pause.finally(() => page.close());
}

/**
 * From an abort until the same workers' lane has answered another call. This runs in Node and in the page.
 * @param {{ from: string, problem: string, delay: number }} task
 */
async function abortTime({ from, problem, delay }) {
  const { classify } = /** @type {Package} */ (await import(from));
  await classify("x = a");
  await classify(problem, { signal: AbortSignal.timeout(delay) }).catch(() => undefined);
  const start = performance.now();
  await classify("x = a");
  return performance.now() - start;
}

const site = await serve(join(root, "www/dist"), { isolated: true });
await report("From navigation to the first picture, with an empty cache", () => firstPicture(site.url, 1000));
await report("The same, while the window is still starting", () => firstPicture(site.url, 0));
await report("The page's longest pause while computing", () => longestPause(site.url));
site.close();

/** @param {number} run */
const aborted = (run) => ({ problem: ENDLESS, delay: 50 * 3 ** run });
await report("From an abort to the next answer, in Node", (run) =>
  abortTime({ from: "rootscape", ...aborted(run) }),
);
for (const isolated of [true, false]) {
  const host = await serve(join(root, "pkg/dist"), { isolated });
  const [page, from] = [await browser.newPage(), `${host.url}browser.js`];
  await page.goto(from);
  await report(`The same, on ${isolated ? "an isolated" : "an ordinary"} page`, (run) =>
    page.evaluate(abortTime, { from, ...aborted(run) }),
  );
  await page.close();
  host.close();
}
await browser.close();

// Measuring the npm package in headless Chromium.

import { readFile } from "node:fs/promises";
import { join } from "node:path";

import { chromium } from "@playwright/test";

import { serve } from "../scripts/serve.mjs";
import { CHROMIUM_FLAGS } from "../scripts/setup.mjs";
import { findProgram } from "../scripts/system.mjs";
import { root } from "../scripts/shell.mjs";

/**
 * @typedef {import("./processes.mjs").Measurement} Measurement
 * @typedef {typeof import("rootscape")} Package
 */

/** Loads the workers and has the engine compile the hot loops before anything is timed. */
const WARM_UP =
  "parameters: a, b\nunknowns: x, y\nx^3 + a*x*y + y^2 = b\nx*y^2 + b*y - x^2 + a = 2\nx + y > a";

/** A page with the package on it, in a browser of its own so that its peak memory is one problem's. */
export class Tab {
  /**
   * @param {import("@playwright/test").Browser} browser
   * @param {import("@playwright/test").Page} page
   * @param {() => void} stopServing
   * @param {number} threads
   */
  constructor(browser, page, stopServing, threads) {
    this.browser = browser;
    this.page = page;
    this.stopServing = stopServing;
    this.threads = threads;
  }

  /**
   * @param {number} threads
   * @param {string} [folder] A build of the package.
   * @returns {Promise<Tab>}
   */
  static async open(threads, folder = join(root, "pkg/dist")) {
    const host = await serve(folder, { isolated: true });
    const browser = await chromium.launch({ executablePath: findProgram("chromium"), args: CHROMIUM_FLAGS });
    const tab = new Tab(browser, await browser.newPage(), host.close, threads);
    await tab.page.goto(`${host.url}index.js`);
    await tab.page.evaluate('import("./browser.js").then((module) => { globalThis.rootscape = module; })');
    for (let round = 0; round < 5; round++) await tab.classify(WARM_UP, {});
    return tab;
  }

  /**
   * @param {string} text
   * @param {import("rootscape").ClassifyOptions} options
   * @returns {Promise<Measurement>}
   */
  async classify(text, options) {
    const measured = await this.page.evaluate(
      async ({ text, options }) => {
        const rootscape = /** @type {Package} */ (Reflect.get(globalThis, "rootscape"));
        /** @type {Record<string, number>} */
        const stages = {};
        const start = performance.now();
        let [current, since] = ["basis", start];
        /** @type {(stage: string) => void} */
        const enter = (stage) => {
          const now = performance.now();
          stages[current] = (stages[current] ?? 0) + (now - since) / 1000;
          [current, since] = [stage, now];
        };
        let threads = 0;
        const result = await rootscape.classify(text, {
          ...options,
          onProgress: ({ stage }) => enter(stage),
          onRuntime: (runtime) => (threads = runtime.threads),
        });
        enter("");
        if (threads !== options.threads) throw new Error(`${threads} workers ran, not ${options.threads}`);
        const counts = result.regions.map((region) => region.count ?? NaN);
        return { seconds: (since - start) / 1000, stages, counts, bytes: JSON.stringify(result).length };
      },
      { text, options: { ...options, threads: this.threads } },
    );
    return { ...measured, megabytes: await this.peakMegabytes() };
  }

  /**
   * The seconds for 800 by 800 views that have not been drawn before, once the matrices are there.
   * @param {string} text
   * @returns {Promise<number[]>}
   */
  views(text) {
    return this.page.evaluate(
      async ({ text, threads }) => {
        const rootscape = /** @type {Package} */ (Reflect.get(globalThis, "rootscape"));
        const { horizontal, vertical } = await rootscape.draw(text, { threads, size: [800, 800] });
        /** @type {(axis: import("rootscape").Axis, step: number) => [number, number]} */
        const panned = ({ range }, step) => {
          const [from = 0, to = 1] = range.map((end) =>
            end
              .split("/")
              .map(Number)
              .reduce((a, b) => a / b),
          );
          const shift = ((to - from) * step) / 80;
          return [from + shift, to + shift];
        };
        const seconds = [];
        for (let step = 1; step <= 7; step++) {
          const view = {
            [horizontal.name]: panned(horizontal, step),
            [vertical.name]: panned(vertical, step),
          };
          const start = performance.now();
          await rootscape.draw(text, { threads, size: [800, 800], view });
          seconds.push((performance.now() - start) / 1000);
        }
        return seconds;
      },
      { text, threads: this.threads },
    );
  }

  /** @returns {Promise<number>} Of the whole renderer process, Chromium's own share included. Linux only. */
  async peakMegabytes() {
    const session = await this.browser.newBrowserCDPSession();
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    const renderers = processInfo.filter(({ type }) => type === "renderer");
    const statuses = await Promise.all(
      renderers.map(({ id }) => readFile(`/proc/${id}/status`, "utf8").catch(() => "")),
    );
    return Math.max(...statuses.map((status) => Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) / 1024));
  }

  /** @returns {Promise<void>} */
  async close() {
    await this.browser.close();
    this.stopServing();
  }
}

// The package's workers in a browser: the pool, the fallbacks and recovery.

import { join } from "node:path";

import { expect, type Page, test } from "@playwright/test";
import type * as Rootscape from "rootscape";

import { serve } from "../../scripts/serve.mjs";
import { root } from "../../scripts/shell.mjs";
import { dense, ENDLESS, QUADRATIC } from "./problems.ts";

declare const rootscape: typeof Rootscape;

let close: (() => void) | undefined;
test.afterEach(() => close?.());

/** @param edit Changes the package's files on their way to the page, to stage a failure. */
async function open(
  page: Page,
  isolated: boolean,
  edit?: [string, (source: string) => string],
): Promise<void> {
  const host = await serve(join(root, "pkg/dist"), {
    isolated,
    edit: (path, content) => (path === edit?.[0] ? edit[1](content.toString()) : content),
  });
  close = host.close;
  // Any document of that origin will do.
  await page.goto(`${host.url}index.js`);
  await page.evaluate('import("./browser.js").then((module) => { globalThis.rootscape = module; })');
}

function classify(page: Page, problem: string, options: Rootscape.ClassifyOptions = {}) {
  return page.evaluate(
    async ([problem, options]) => {
      let runtime: Rootscape.Runtime | undefined;
      return rootscape
        .classify(problem, { threads: 2, ...options, onRuntime: (ran) => (runtime = ran) })
        .then(
          ({ regions }) => ({ regions: regions.length, ...runtime }),
          (error: unknown) => (error as Rootscape.RootscapeError).toJSON(),
        );
    },
    [problem, options] as const,
  );
}

test("more than one worker interpolates the Hermite matrices", async ({ page }) => {
  await open(page, true);
  const ran = await classify(page, dense(["a", "b", "c"], [3, 3]), { samples: "none" });
  expect(ran).toMatchObject({ build: "threads", threads: 2, busyThreads: 2 });
  expect(page.workers()).toHaveLength(3);
});

test("without isolation the one-thread build runs, and says why", async ({ page }) => {
  await open(page, false);
  expect(await classify(page, QUADRATIC)).toEqual({
    regions: 3,
    build: "single",
    threads: 1,
    busyThreads: 1,
    fallback: "the page is not cross-origin isolated",
  });
});

test("an isolated page with no shared memory, as in WebKitGTK, runs the one-thread build", async ({
  page,
}) => {
  await page.addInitScript("delete globalThis.SharedArrayBuffer");
  await open(page, true);
  expect(await classify(page, QUADRATIC)).toMatchObject({
    regions: 3,
    fallback: "the browser has no shared memory",
  });
});

const FAILURES: Record<string, [string, (source: string) => string]> = {
  "its module is damaged": ["/wasm/threads.wasm", () => "damaged"],
  "the worker's script is refused": ["/worker/browser.js", () => "not a script"],
  "a worker of the pool fails": [
    "/worker/serve.js",
    (source) => source.replace("await join(message)", "throw new Error('refused')"),
  ],
};
for (const [cause, edit] of Object.entries(FAILURES)) {
  test(`the threaded build gives way if ${cause}`, async ({ page }) => {
    await open(page, true, edit);
    expect(await classify(page, QUADRATIC)).toMatchObject({
      regions: 3,
      build: "single",
      fallback: expect.stringContaining("failed to start"),
    });
    await expect.poll(() => page.workers().length).toBe(1);
  });
}

test("after a trap the next call works", async ({ page }) => {
  const trap = "if (request.flags.seed) throw new WebAssembly.RuntimeError('unreachable'); const outcome";
  await open(page, true, ["/worker/serve.js", (source) => source.replace("const outcome", trap)]);
  expect(await classify(page, QUADRATIC, { seed: 1 })).toMatchObject({
    kind: "internal",
    message: expect.stringContaining("crashed (unreachable)"),
  });
  expect(await classify(page, QUADRATIC)).toMatchObject({ regions: 3, build: "threads" });
});

for (const isolated of [true, false]) {
  test(`the work itself notices an abort, ${isolated ? "with" : "without"} shared memory`, async ({
    page,
  }) => {
    // With no way to end the workers, the next call can run only if the computation has returned.
    await open(page, isolated, [
      "/engine/engine.js",
      (source) => source.replace("STOP_GRACE_MS = 100", "STOP_GRACE_MS = 1e9"),
    ]);
    expect(await classify(page, ENDLESS, { timeout: 1 })).toMatchObject({ kind: "interrupted" });
    expect(await classify(page, QUADRATIC)).toMatchObject({ regions: 3 });
  });
}

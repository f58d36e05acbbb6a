// The playground's main path and the package's entries, in each of the three browser engines.

import { writeFileSync } from "node:fs";
import { join } from "node:path";

import { expect, test } from "@playwright/test";
import * as esbuild from "esbuild";

import { serve } from "../../scripts/serve.mjs";
import { root } from "../../scripts/shell.mjs";
import { ENGINES, type Tab } from "./engines.ts";
import { SITE } from "./playground.ts";
import { QUADRATIC } from "./problems.ts";

let tab: Tab;
const hosts: { close(): void }[] = [];

test.afterEach(async () => {
  for (const host of hosts.splice(0)) host.close();
  await tab.close();
});

async function host(...args: Parameters<typeof serve>): Promise<string> {
  const started = await serve(...args);
  hosts.push(started);
  return started.url;
}

/** Runs a function in the page. It fails while the page reloads, which the polling outlasts. */
function inPage<A>(action: (argument: A) => unknown, argument?: A): Promise<unknown> {
  return tab.evaluate(`(${String(action)})(${JSON.stringify(argument ?? null)})`);
}

function expectTexts(selector: string, texts: unknown[]) {
  const read = (css: string) => Array.from(document.querySelectorAll(css), (found) => found.textContent);
  return expect.poll(() => inPage(read, selector).catch(String), { message: selector }).toEqual(texts);
}

async function expectPicture(counts: string[]): Promise<void> {
  await expectTexts("#status[data-state=done] ~ #warnings", [""]);
  await expectTexts(".regions .chip", counts);
  await expectTexts("body:not(.stale) #figure[aria-busy=false] #legend .chip", counts);
  // Each count's colour covers at least a hundredth of the canvas.
  const colours = await inPage(() => {
    const canvas = document.querySelector<HTMLCanvasElement>("#canvas");
    const data = canvas?.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data;
    const [pixels, areas] = [new Uint32Array(data?.buffer ?? new ArrayBuffer(0)), new Map<number, number>()];
    for (const pixel of pixels) areas.set(pixel, (areas.get(pixel) ?? 0) + 1);
    return [...areas.values()].filter((area) => area > pixels.length / 100).length;
  });
  expect(colours).toBeGreaterThanOrEqual(counts.length);
}

/** Opens the page, types a problem, clicks in its picture, and opens its share link. */
async function mainPath(url: string, build: string): Promise<void> {
  await tab.open(url);
  await expectTexts(`#status[data-build=${build}] #cancel`, ["Cancel"]);
  await expectPicture(["0", "2", "4", "6"]);

  await inPage((text: string) => {
    const editor = document.querySelector<HTMLElement>(".cm-content");
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    editor?.focus();
    const modifier = navigator.userAgent.includes("Mac OS") ? "metaKey" : "ctrlKey";
    editor?.dispatchEvent(new KeyboardEvent("keydown", { key: "a", [modifier]: true }));
    editor?.dispatchEvent(
      Object.defineProperty(new Event("paste"), "clipboardData", { value: clipboardData }),
    );
  }, QUADRATIC);
  await expectPicture(["0", "1", "2"]);

  // Low in the middle, b is negative, so there is one positive root.
  const [x, y] = (await inPage(() => {
    const canvas = document.querySelector("#canvas");
    canvas?.scrollIntoView();
    const box = canvas?.getBoundingClientRect() ?? new DOMRect();
    return [box.x + box.width / 2, box.y + box.height * 0.95].map(Math.round);
  })) as [number, number];
  await tab.click(x, y);
  await expectTexts("#solutions strong", ["1 real solution"]);

  await inPage(() => document.getElementById("share")?.click());
  await expect.poll(() => inPage(() => location.hash)).toMatch(/^#v1=/);
  await inPage(() => {
    localStorage.clear();
    document.body.replaceChildren();
    setTimeout(() => location.reload());
  });
  await expectPicture(["0", "1", "2"]);
  await expectTexts("#solutions strong", ["1 real solution"]);
}

for (const [engine, openTab] of Object.entries(ENGINES)) {
  test.describe(engine, () => {
    test.beforeEach(async () => {
      tab = await openTab();
    });

    test("the playground runs on threads with the isolation headers", async () => {
      await mainPath(await host(SITE, { isolated: true }), "threads");
    });

    test("a first visit to a host without them gets threads from the service worker", async () => {
      await mainPath(await host(SITE, { isolated: false }), "threads");
    });

    test("if the service worker cannot isolate the page, it reloads once and runs on one worker", async () => {
      let loads = 0;
      function edit(path: string, content: Buffer) {
        if (path === "/index.html") loads++;
        return path.includes("coi-") ? content.toString().replaceAll("Cross-Origin-", "Ignored-") : content;
      }
      await tab.open(await host(SITE, { isolated: false, edit }));
      await expect.poll(() => loads).toBe(2);
      await expectPicture(["0", "2", "4", "6"]);
      await expectTexts("#status[data-build=single] #cancel", ["Cancel"]);
      expect(loads).toBe(2);
    });

    test("the package runs from another origin, and inline", async () => {
      const [outdir, consumer] = [test.info().outputPath(), join(root, "tests/web/consumer")];
      const cdn = await host(root, { isolated: false, headers: { "Access-Control-Allow-Origin": "*" } });
      await esbuild.build({ entryPoints: [join(consumer, "inline.js")], bundle: true, outdir });
      writeFileSync(join(outdir, "index.html"), '<!doctype html><script defer src="inline.js"></script>');
      const edit = (_: string, content: Buffer) =>
        content.toString().replace("./node_modules/rootscape/", cdn);
      for (const isolated of [true, false]) {
        const pages = [
          `${await host(consumer, { isolated, edit })}plain.html`,
          await host(outdir, { isolated }),
        ];
        for (const url of pages) {
          await tab.open(url);
          await expect.poll(() => inPage(() => location.href).catch(String)).toBe(url);
          await expectTexts("body", [`0,2 1 ${isolated ? "threads" : "single"}`]);
        }
      }
    });
  });
}

// The three browser engines behind one small interface. Playwright drives only its own patched builds of Firefox
// and WebKit, so these use the standard protocols: WebDriver BiDi through Puppeteer, and WebDriver.

import { spawn } from "node:child_process";
import { basename } from "node:path";

import { expect } from "@playwright/test";
import { launch } from "puppeteer-core";

import { serve } from "../../scripts/serve.mjs";
import { CHROMIUM_FLAGS } from "../../scripts/setup.mjs";
import { findProgram } from "../../scripts/system.mjs";

/** A tab of a browser with a new profile, so that every visit in it is a first visit. */
export interface Tab {
  open(url: string): Promise<unknown>;
  evaluate(expression: string): Promise<unknown>;
  click(x: number, y: number): Promise<unknown>;
  close(): Promise<unknown>;
}

const WEBKITGTK_SETTINGS = {
  // Without this it has no threads even on an isolated page, unlike Safari.
  JSC_useSharedArrayBuffer: "1",
  // A virtual display has no graphics card, and emulating one would take the cores from the workers.
  WEBKIT_DISABLE_COMPOSITING_MODE: "1",
};
const WINDOW = { width: 1280, height: 800 };

async function puppeteerTab(browser: "chrome" | "firefox"): Promise<Tab> {
  const program = await launch({
    browser,
    executablePath: findProgram(browser === "chrome" ? "chromium" : "firefox"),
    // Chromium's sandbox does not start as root, and Playwright leaves it out too.
    args: browser === "chrome" ? [...CHROMIUM_FLAGS, "--no-sandbox"] : [],
    defaultViewport: WINDOW,
  });
  const page = await program.newPage();
  return {
    // The page may reload itself before it has loaded, so the test waits for what it shows.
    open: (url) => page.evaluate(`void (location.href = ${JSON.stringify(url)})`),
    evaluate: (expression) => page.evaluate(expression),
    click: (x, y) => page.mouse.click(x, y),
    close: () => program.close(),
  };
}

async function freePort(): Promise<string> {
  const host = await serve("", { isolated: false });
  host.close();
  return new URL(host.url).port;
}

async function webkitTab(): Promise<Tab> {
  const [driver, port] = [findProgram("webkit") ?? "", await freePort()];
  const [program = "", ...args] =
    basename(driver) === "safaridriver"
      ? [driver, "--port", port]
      : [findProgram("xvfb") ?? "", "--auto-servernum", driver, `--port=${port}`];
  // In a process group of its own, so that the display and the browser end with it.
  const child = spawn(program, args, {
    detached: true,
    stdio: "ignore",
    env: { ...process.env, ...WEBKITGTK_SETTINGS },
  });
  const end = () => child.pid && process.kill(-child.pid);

  async function send(method: string, path: string, body?: object): Promise<unknown> {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) });
    const { value } = (await response.json()) as { value: unknown };
    if (!response.ok) throw new Error(`${path}: ${JSON.stringify(value)}`);
    return value;
  }
  try {
    await expect(() => send("GET", "status")).toPass({ timeout: 60_000 });
    const capabilities = { alwaysMatch: { pageLoadStrategy: "none" } };
    const { sessionId } = (await send("POST", "session", { capabilities })) as { sessionId: string };
    const post = (path: string, body: object) => send("POST", `session/${sessionId}/${path}`, body);
    const clickAt = (x: number, y: number) => [
      { type: "pointerMove", x, y },
      { type: "pointerDown", button: 0 },
      { type: "pointerUp", button: 0 },
    ];
    return {
      open: (url) => post("url", { url }),
      evaluate: (expression) => post("execute/sync", { script: `return ${expression}`, args: [] }),
      click: (x, y) =>
        post("actions", { actions: [{ type: "pointer", id: "mouse", actions: clickAt(x, y) }] }),
      close: () => send("DELETE", `session/${sessionId}`).finally(end),
    };
  } catch (error) {
    end();
    throw error;
  }
}

export const ENGINES: Record<string, () => Promise<Tab>> = {
  Chromium: () => puppeteerTab("chrome"),
  Firefox: () => puppeteerTab("firefox"),
  WebKit: webkitTab,
};

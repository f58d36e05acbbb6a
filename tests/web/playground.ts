// The built playground on a local host, and the things that a user does with it.

import { join } from "node:path";

import { test as base, expect, type Page } from "@playwright/test";

import { serve } from "../../scripts/serve.mjs";
import { root } from "../../scripts/shell.mjs";

export const SITE = join(root, "www/dist");

/** Every test also fails on an uncaught error, or on a request to another host. */
export const test = base.extend<{ site: string }>({
  site: async ({ page }, use) => {
    const host = await serve(SITE, { isolated: true });
    const trouble: string[] = [];
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
    page.on("request", (request) => !request.url().includes(host.url) && trouble.push(request.url()));
    await use(host.url);
    host.close();
    expect(trouble).toEqual([]);
  },
});

export async function drawn(page: Page): Promise<void> {
  await expect(page.locator("body")).not.toHaveClass(/stale/);
  await expect(page.locator("#figure")).toHaveAttribute("aria-busy", "false");
}

export async function settled(page: Page): Promise<void> {
  await expect(page.locator("#status")).toHaveAttribute("data-state", "done");
  await drawn(page);
}

export async function type(page: Page, text: string): Promise<void> {
  await page.getByRole("textbox", { name: "Problem" }).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

export async function openExample(page: Page, title: string): Promise<void> {
  await page.getByRole("button", { name: "Examples" }).click();
  await page.locator(".card", { hasText: title }).click();
  await settled(page);
}

/** A point of the canvas, by its shares from the top left. */
export async function spot(page: Page, x: number, y: number): Promise<[number, number]> {
  const box = await page.locator("#canvas").boundingBox();
  if (!box) throw new Error("The canvas is not shown.");
  return [box.x + x * box.width, box.y + y * box.height];
}

/** The answers that hold on an open set. Those that hold only on the border have no button. */
export function regionHeadings(page: Page) {
  return page.locator(".regions button strong");
}

/** The ranges of the axes, from the saved draft. The view must have been moved. */
export async function savedView(page: Page): Promise<Record<string, [string, string]>> {
  await drawn(page);
  const draft = await page.evaluate(() => localStorage.getItem("rootscape.draft.v1"));
  return (JSON.parse(draft ?? "") as { view: Record<string, [string, string]> }).view;
}

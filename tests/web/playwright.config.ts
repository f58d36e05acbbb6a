import { defineConfig } from "@playwright/test";

import { CHROMIUM_FLAGS } from "../../scripts/setup.mjs";
import { findProgram } from "../../scripts/system.mjs";

export default defineConfig({
  outputDir: "../../target/playwright",
  // The limits only end a hang. Nothing here tests speed.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  workers: 1,
  forbidOnly: true,
  reporter: "list",
  use: {
    viewport: { width: 1280, height: 800 },
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: { executablePath: findProgram("chromium"), args: CHROMIUM_FLAGS },
  },
});

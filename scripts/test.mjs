// Runs every check, or only the steps named as arguments: `npm test -- build web`.

import { CARGO_FLAGS, PROFILE_FLAGS, wasmEnvironment } from "./build-wasm.mjs";
import { testNeon } from "./neon.mjs";
import { buildPackage, buildSite } from "./package.mjs";
import { testPython } from "./python.mjs";
import { setUpBrowsers, setUpNodeModules, setUpWasmBindgen, setUpWasmPack } from "./setup.mjs";
import { fail, nodeTool, run } from "./shell.mjs";

/** Optimising takes minutes, and the later steps test the optimised build. */
const UNOPTIMISED = "profile.wasm.package.rootscape.opt-level=0";
const DENY_WARNINGS = ["--", "--deny", "warnings"];

/** @type {Record<string, () => void | Promise<void>>} */
const steps = {
  format() {
    run(["cargo", "fmt", "--check"]);
    run([...nodeTool("prettier/bin/prettier.cjs"), "--check", "--log-level", "warn", "."]);
  },
  clippy() {
    run(["cargo", "clippy", "--all-targets", ...DENY_WARNINGS]);
    const env = wasmEnvironment();
    run([env.CLIPPY ?? "cargo", "clippy", "--lib", "--test", "wasm", ...CARGO_FLAGS, ...DENY_WARNINGS], env);
  },
  rust() {
    run(["cargo", "test"]);
  },
  neon: testNeon,
  wasm() {
    setUpWasmBindgen();
    const { driver, env } = setUpWasmPack();
    const browser = ["--headless", "--chrome", "--chromedriver", driver, "--mode", "no-install"];
    run(["wasm-pack", "test", ...browser, ".", "--test", "wasm", ...PROFILE_FLAGS, "--config", UNOPTIMISED], {
      ...wasmEnvironment(),
      ...env,
    });
  },
  async build() {
    await buildPackage();
    buildSite();
  },
  lint() {
    for (const project of ["www", "."]) run([...nodeTool("typescript/bin/tsc"), "--project", project]);
    run([...nodeTool("eslint/bin/eslint.js"), "--max-warnings", "0"]);
  },
  web() {
    setUpBrowsers();
    run(["cargo", "build"]);
    run([...nodeTool("@playwright/test/cli.js"), "test", "--config", "tests/web"]);
  },
  python: testPython,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(steps);
setUpNodeModules();
const times = [];
for (const name of chosen) {
  const step = steps[name] ?? fail(`No step is called ${name}. The steps: ${Object.keys(steps).join(", ")}.`);
  console.log(`\n== ${name}`);
  const start = performance.now();
  await step();
  times.push(`${name} ${((performance.now() - start) / 1000).toFixed(0)} s`);
}
console.log(`\nAll passed: ${times.join(", ")}`);

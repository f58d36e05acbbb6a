// Installs whatever the builds and tests lack. Each step is a quick no-op the second time.
// Tools that Cargo builds go to target/tools, so nothing that the user has installed is replaced.

import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";

import { ask, fail, root, run, targetDirectory, toolsDirectory, which } from "./shell.mjs";
import {
  findProgram,
  hasDebianPackage,
  installDebianPackages,
  isDebian,
  requirePrograms,
} from "./system.mjs";

export const WASM_TARGET = "wasm32-unknown-unknown";
/** The minor version of the first Rust with `-Cpanic=immediate-abort`. Cargo.toml has the native minimum. */
const LEAST_WASM_RUST = 92;
/** npm writes its two lock files at almost the same time, in either order. */
const LOCK_SKEW_MS = 5000;
const DEBIAN_RUST = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "lld-22"];

export function setUpNodeModules() {
  const installed = join(root, "node_modules/.package-lock.json");
  const wanted = join(root, "package-lock.json");
  if (existsSync(installed) && statSync(installed).mtimeMs > statSync(wanted).mtimeMs - LOCK_SKEW_MS) return;
  run(["npm", "ci", "--ignore-scripts", "--include=dev"]);
}

/** @returns {boolean} */
function rustupHasWasm() {
  const components = ask(["rustup", "component", "list", "--installed"]) ?? "";
  return components.includes("rust-src") && components.includes(WASM_TARGET);
}

/** @returns {boolean} */
function addWasmWithRustup() {
  const steps = [
    ["rustup", "target", "add", WASM_TARGET],
    ["rustup", "component", "add", "rust-src", "clippy"],
  ];
  return steps.every((step) => ask(step) !== undefined);
}

/**
 * @param {NodeJS.ProcessEnv} env
 * @returns {boolean} Whether `rustc` there is recent enough for the WebAssembly.
 */
function isRecent(env = {}) {
  return Number(/^rustc 1\.(\d+)/.exec(ask(["rustc", "--version"], env) ?? "")?.[1]) >= LEAST_WASM_RUST;
}

/**
 * Finds or installs a compiler that can rebuild the standard library for WebAssembly, which threads need.
 * @returns {NodeJS.ProcessEnv} The environment in which `cargo` is that compiler.
 */
export function setUpWasmCompiler() {
  const common = {
    RUSTC_BOOTSTRAP: "1",
    CARGO_UNSTABLE_BUILD_STD: "std,panic_abort",
    CARGO_UNSTABLE_BUILD_STD_FEATURES: "optimize_for_size",
    CARGO_TARGET_DIR: join(targetDirectory, "wasm"),
  };
  if (isRecent() && (rustupHasWasm() || (!DEBIAN_RUST.every(hasDebianPackage) && addWasmWithRustup()))) {
    console.error("WebAssembly compiler: rustup's");
    return common;
  }
  const advice =
    `The WebAssembly needs Rust 1.${LEAST_WASM_RUST} or later from rustup (https://rustup.rs): ` +
    `rustup update && rustup target add ${WASM_TARGET} && rustup component add rust-src clippy rustfmt`;
  if (!isDebian()) fail(advice);
  installDebianPackages(DEBIAN_RUST);
  console.error("WebAssembly compiler: Debian's rustc-web");
  const files = ask(["dpkg", "--listfiles", "rustc-web"])?.split("\n") ?? [];
  const rustc = files.find((file) => file.endsWith("bin/rustc")) ?? fail("rustc-web holds no rustc.");
  const env = {
    ...common,
    PATH: `${dirname(rustc)}${delimiter}${process.env.PATH ?? ""}`,
    // Cargo looks for its subcommands in its home before PATH, and would find rustup's clippy there.
    CLIPPY: join(dirname(rustc), "cargo-clippy"),
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: "wasm-ld-22",
  };
  return isRecent(env) ? env : fail(advice);
}

/**
 * Builds a tool into target/tools. It is not optimised, since that would take longer than all its runs.
 * @param {string[]} args
 */
function installTool(args) {
  run(["cargo", "install", "--root", toolsDirectory, "--debug", "--force", ...args]);
}

/** The command must match the library to the last digit. One that the user has is used if it does. */
export function setUpWasmBindgen() {
  const lock = readFileSync(join(root, "Cargo.lock"), "utf8");
  const version =
    /name = "wasm-bindgen"\r?\nversion = "(.+)"/.exec(lock)?.[1] ?? fail("Cargo.lock lacks wasm-bindgen.");
  if (ask(["wasm-bindgen", "--version"]) !== `wasm-bindgen ${version}`)
    installTool(["wasm-bindgen-cli", "--version", version]);
}

export const CHROMIUM_FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-quic",
];

/** The three browser engines. WebKitGTK has no headless mode, so it gets a virtual display. */
export function setUpBrowsers() {
  requirePrograms([
    "chromium",
    "firefox",
    "webkit",
    ...(process.platform === "linux" ? [/** @type {const} */ ("xvfb")] : []),
  ]);
}

/**
 * Installs wasm-pack, Chromium and its driver.
 * @returns {{ driver: string, env: NodeJS.ProcessEnv }} What `wasm-pack test` needs to find the browser.
 */
export function setUpWasmPack() {
  requirePrograms(["chromium", "chromedriver"]);
  if (!which("wasm-pack")) installTool(["wasm-pack", "--locked"]);
  const settings = join(targetDirectory, "webdriver.json");
  mkdirSync(targetDirectory, { recursive: true });
  writeFileSync(
    settings,
    JSON.stringify({ "goog:chromeOptions": { binary: findProgram("chromium"), args: CHROMIUM_FLAGS } }),
  );
  return {
    driver: findProgram("chromedriver") ?? fail("chromedriver is not on PATH."),
    env: { WASM_BINDGEN_TEST_WEBDRIVER_JSON: settings, WASM_BINDGEN_TEST_TIMEOUT: "300" },
  };
}

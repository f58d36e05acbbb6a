// Compiles the WebAssembly once, with threads, and derives the one-thread build from that.

import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { adaptedGlue, finishModule, unshared, unsharedGlue } from "./adapt-wasm.mjs";
import { setUpWasmBindgen, setUpWasmCompiler, WASM_TARGET } from "./setup.mjs";
import { ask, root, run, targetDirectory } from "./shell.mjs";

const RUST_FLAGS = [
  "-Ctarget-feature=+atomics,+bulk-memory,+simd128",
  ...["--shared-memory", "--import-memory", "--max-memory=4294967296"].map((flag) => `-Clink-arg=${flag}`),
  ...["__wasm_init_tls", "__tls_size", "__tls_align", "__tls_base"].map(
    (name) => `-Clink-arg=--export=${name}`,
  ),
  "-Clink-arg=-zstack-size=4194304",
  "-Cembed-bitcode=yes",
  // A panic is a bare trap, which keeps its messages out of the download. The native command prints them.
  "-Zunstable-options",
  "-Cpanic=immediate-abort",
  "-Zpanic-abort-tests",
];
/** Even when it optimises for size, LLVM inlines freely. These save 40 KB gzipped, at about a tenth of the speed. */
const LAST_STEP_FLAGS = [
  "-Clto=fat",
  // The vector kernels are inlined and unrolled in their source, so they lose little by this.
  "-Copt-level=z",
  "-Ccodegen-units=1",
  "-Zfmt-debug=none",
  "-Zlocation-detail=none",
  ...["-inline-threshold=15", "-inlinehint-threshold=30", "-vectorize-slp=false"].map(
    (flag) => `-Cllvm-args=${flag}`,
  ),
];

export const PROFILE_FLAGS = ["--profile", "wasm", "--no-default-features", "--features", "bindings"];
export const CARGO_FLAGS = ["--target", WASM_TARGET, ...PROFILE_FLAGS];

/** @returns {NodeJS.ProcessEnv} The environment in which `cargo` builds WebAssembly. */
export function wasmEnvironment() {
  return { ...setUpWasmCompiler(), CARGO_ENCODED_RUSTFLAGS: RUST_FLAGS.join("\x1f") };
}

/**
 * A digest of everything that decides the output. Cargo has its own, but wasm-bindgen and wasm-opt do not.
 * @param {NodeJS.ProcessEnv} env
 * @returns {string}
 */
function fingerprint(env) {
  const sources = readdirSync(join(root, "src"), { recursive: true, encoding: "utf8" })
    .filter((path) => !path.startsWith("bin") && statSync(join(root, "src", path)).isFile())
    .map((path) => join("src", path));
  const hash = createHash("sha256").update(ask(["rustc", "--version"], env) ?? "");
  for (const path of [
    "Cargo.toml",
    "Cargo.lock",
    "scripts/build-wasm.mjs",
    "scripts/adapt-wasm.mjs",
    "scripts/order-wasm.mjs",
    ...sources.sort(),
  ]) {
    hash.update(path).update(readFileSync(join(root, path)));
  }
  return hash.digest("hex");
}

/**
 * @param {NodeJS.ProcessEnv} env
 * @param {string} folder
 */
function compile(env, folder) {
  run(["cargo", "rustc", "--lib", "--crate-type", "cdylib", ...CARGO_FLAGS, "--", ...LAST_STEP_FLAGS], env);
  const linked = join(targetDirectory, "wasm", WASM_TARGET, "wasm/rootscape.wasm");
  run(["wasm-bindgen", "--target", "web", "--out-dir", folder, "--out-name", "threads", linked]);
  const [bound, module] = [join(folder, "threads_bg.wasm"), join(folder, "threads.wasm")];
  finishModule(bound, module);
  const glue = adaptedGlue(readFileSync(join(folder, "threads.js"), "utf8"));
  writeFileSync(join(folder, "threads.js"), glue);
  writeFileSync(join(folder, "single.js"), unsharedGlue(glue));
  writeFileSync(join(folder, "single.d.ts"), readFileSync(join(folder, "threads.d.ts")));
  writeFileSync(join(folder, "single.wasm"), unshared(readFileSync(module)));
  for (const spent of [bound, `${bound}.d.ts`, join(folder, "snippets")]) rmSync(spent, { recursive: true });
}

/** @returns {string} The folder that holds the modules and their glue. */
export function buildWasm() {
  const env = wasmEnvironment();
  const folder = join(targetDirectory, "wasm/bound");
  const stamp = `${folder}.sha256`;
  const wanted = fingerprint(env);
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== wanted) {
    setUpWasmBindgen();
    for (const stale of [stamp, folder]) rmSync(stale, { recursive: true, force: true });
    compile(env, folder);
    writeFileSync(stamp, wanted);
  }
  const gzipped = gzipSync(readFileSync(join(folder, "threads.wasm"))).length;
  console.error(`Each WebAssembly build is ${(gzipped / 1000).toFixed(0)} KB gzipped.`);
  return folder;
}

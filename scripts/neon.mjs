// Tests and lints the NEON kernels on a processor that lacks them, under QEMU.

import { join } from "node:path";

import { setUpWasmCompiler } from "./setup.mjs";
import { run, targetDirectory, which } from "./shell.mjs";
import { installDebianPackages, isDebian } from "./system.mjs";

const TARGET = "aarch64-unknown-linux-gnu";
const [EMULATOR, LINKER] = ["qemu-aarch64", "aarch64-linux-gnu-gcc"];
const DEBIAN_PACKAGES = ["qemu-user", "gcc-aarch64-linux-gnu", "libc6-dev-arm64-cross"];
/** The standard library takes most of the time, and compiles fastest like this. */
const QUICKLY = ['profile.dev.package."*".opt-level=0', "profile.dev.debug=false"];

export function testNeon() {
  if (process.arch === "arm64") {
    console.log("Skipped: this processor has NEON, so the steps clippy and rust cover it.");
    return;
  }
  if (isDebian()) installDebianPackages(DEBIAN_PACKAGES);
  if (!which(EMULATOR) || !which(LINKER)) {
    console.log(`Skipped: the NEON kernels need ${EMULATOR} and ${LINKER} on PATH.`);
    return;
  }
  const settings = [
    ...QUICKLY,
    `target.${TARGET}.linker="${LINKER}"`,
    `target.${TARGET}.runner="${EMULATOR} -L /usr/aarch64-linux-gnu"`,
  ].flatMap((setting) => ["--config", setting]);
  run(["cargo", "test", "--package", "rootscape-kernels", "--target", TARGET, ...settings], {
    // The compiler that rebuilds the standard library for WebAssembly can do so for any target.
    ...setUpWasmCompiler(),
    CARGO_UNSTABLE_BUILD_STD: "std",
    CARGO_UNSTABLE_BUILD_STD_FEATURES: "panic-unwind",
    CARGO_TARGET_DIR: join(targetDirectory, "neon"),
    // Linting while compiling saves a second pass over the standard library.
    RUSTC_WORKSPACE_WRAPPER: "clippy-driver",
  });
}

// The `python` step of the tests: builds the package in a virtual environment of the project's own, and checks it.

import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";

import { ask, fail, root, run, targetDirectory } from "./shell.mjs";

const ENVIRONMENT = join(targetDirectory, "python");
const PYTHON = join(ENVIRONMENT, "bin/python");
const REQUIREMENTS = join(root, "tests/python/requirements.txt");
/** The package itself runs on 3.10, but the pinned tools do not. Debian ships `ensurepip` separately. */
const IS_SUITABLE = "import ensurepip, sys, venv; sys.exit(sys.version_info < (3, 11))";
const CANDIDATES = ["python3", "python3.14", "python3.13", "python3.12", "python3.11"];
/** PyO3 changes the features of shared crates, so the library is compiled again. Optimising it takes minutes. */
const UNOPTIMISED = "profile.dev.package.rootscape.opt-level=0";
/** Any other profile keeps clippy's build of PyO3 apart from maturin's. Each would else undo the other. */
const APART = "profile.dev.package.pyo3-ffi.opt-level=0";

/** Makes the environment anew whenever the pinned versions have changed. */
function setUpEnvironment() {
  const installed = join(ENVIRONMENT, "requirements.txt");
  const isCurrent = existsSync(installed) && readFileSync(installed).equals(readFileSync(REQUIREMENTS));
  if (isCurrent && ask([PYTHON, "-c", "import pytest"]) !== undefined) return;
  const python =
    CANDIDATES.find((name) => ask([name, "-c", IS_SUITABLE]) !== undefined) ??
    fail("Install Python 3.11 or later with venv: `brew install python`, or `apt install python3-venv`.");
  run([python, "-m", "venv", "--clear", ENVIRONMENT]);
  run([PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", REQUIREMENTS]);
  copyFileSync(REQUIREMENTS, installed);
}

export function testPython() {
  setUpEnvironment();
  const env = {
    VIRTUAL_ENV: ENVIRONMENT,
    PATH: `${join(ENVIRONMENT, "bin")}${delimiter}${process.env.PATH ?? ""}`,
    ROOTSCAPE_COMMAND: process.env.ROOTSCAPE_COMMAND ?? join(targetDirectory, "debug/rootscape"),
    // maturin refuses to choose between two environments.
    CONDA_PREFIX: undefined,
  };
  run(["ruff", "format", "--check", "--quiet"], env);
  run(["ruff", "check", "--quiet"], env);
  run(["mypy"], env);
  if (process.env.ROOTSCAPE_COMMAND === undefined) run(["cargo", "build"]);
  run(["maturin", "develop", "--config", UNOPTIMISED], env);
  const extension = ["--package", "rootscape-python", "--no-deps", "--config", APART];
  run(["cargo", "clippy", ...extension, "--", "--deny", "warnings"], env);
  run(["pytest", "--quiet"], env);
}

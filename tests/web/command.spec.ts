// The package's command against the native one.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { expect, test } from "@playwright/test";

import { root, targetDirectory } from "../../scripts/shell.mjs";
import { ENDLESS, QUADRATIC } from "./problems.ts";

const BIN = join(root, "pkg/dist/bin/main.js");
const CUBIC = "parameters: a\nx^3 - 2*x = a";
const NATIVE = join(targetDirectory, "debug/rootscape");

function run(program: string, args: string[], input = "") {
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd: root,
    input,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr };
}

function expectSame(args: string[], status: number, input?: string): void {
  const native = run(NATIVE, args, input);
  expect(native.status, native.stderr).toBe(status);
  expect(run(BIN, args, input), args.join(" ")).toEqual(native);
}

for (const file of readdirSync(join(root, "examples")).filter((name) => name.endsWith(".txt"))) {
  test(`${file} gives the same bytes`, () => {
    expectSame(["classify", `examples/${file}`, "--json"], 0);
    expectSame(["plot", `examples/${file}`, "--size", "200x160"], 0);
  });
}

test("models give the same bytes", () => {
  for (const file of readdirSync(join(root, "examples/models")))
    expectSame(["classify", `examples/models/${file}`, "--json"], 0);
  expectSame(["classify", "examples/models/schloegl.xml", "--vary", "decay.k", "--set", "B=5"], 0);
});

test("statements give the same bytes", () => {
  for (const file of readdirSync(join(root, "examples/statements"))) {
    expectSame(["reduce", `examples/statements/${file}`, "--json"], 0);
    expectSame(["plot", `examples/statements/${file}`, "--statement", "--size", "200x160"], 0);
  }
});

test("every format and option gives the same bytes", () => {
  for (const format of ["text", "latex", "maple", "mathematica", "sympy", "smtlib"]) {
    expectSame(["classify", "-", "--format", format], 0, QUADRATIC);
    expectSame(["classify", "-", "--format", format, "--count", ">=2", "--method", "sturm"], 0, CUBIC);
    expectSame(["signs", "-", "--format", format, "--minors"], 0, QUADRATIC);
    expectSame(["hermite", "-", "--format", format, "--of", "-x", "--of", "x/2 + a"], 0, QUADRATIC);
    expectSame(
      ["solve", "-", "--format", format, "--at", "a=-3", "--at", "b=1", "--digits", "25"],
      0,
      QUADRATIC,
    );
  }
  expectSame(
    ["classify", "-", "--formulas", "signatures", "--samples", "none", "--seed", "7", "--threads", "1"],
    0,
    QUADRATIC,
  );
  expectSame(["signs", "-", "--at", "a=0", "--at", "b=1"], 0, QUADRATIC);
  expectSame(["classify", "examples/quartic.txt", "--samples", "critical-points", "--endpoints", "none"], 0);
  expectSame(
    ["plot", "examples/quartic.txt", "--axes", "r,q", "--at", "p=-2", "--view", "q=-2..2", "--dark"],
    0,
  );
});

test("warnings and errors are the same, with the same exit codes", () => {
  expectSame(["classify", "-"], 0, "x^2 + a x = b");
  expectSame(["classify", "-"], 2, "unknowns: x\nx^2 + * a = 0");
  expectSame(["classify", "-"], 2, "parameters: a\nx*y = a");
  expectSame(["classify", "-"], 3, "parameters: a\n(x + a + 1)^999999 = 0");
  expectSame(["solve", "-", "--at", "a=1"], 2, QUADRATIC);
  for (const args of [
    [],
    ["classify"],
    ["classify", "missing.txt"],
    ["classify", "-", "--fast"],
    ["classify", "-", "--timeout", "soon"],
  ]) {
    expect(run(BIN, args, QUADRATIC)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^error: /),
    });
  }
});

test("it has every command and flag of the native one", () => {
  const commands = (program: string) =>
    run(program, ["--help"])
      .stdout.match(/^ {2}(?!help)[a-z]+(?= {2})/gm)
      ?.map((name) => name.trim())
      .sort();
  expect(commands(BIN)).toEqual(commands(NATIVE));
  for (const command of commands(NATIVE) ?? []) {
    const flags = (program: string) =>
      run(program, [command, "--help"])
        .stdout.match(/(?<=^ +(-\w, )?)--(?!help)[a-z-]+/gm)
        ?.sort();
    expect(flags(BIN), command).toEqual(flags(NATIVE));
  }
  expectSame(["--version"], 0);
});

test("a timeout gives what is known, and spares the output file", () => {
  const output = test.info().outputPath("result.json");
  writeFileSync(output, "earlier");
  for (let timeout = 1; ; timeout *= 2) {
    const { status, stdout, stderr } = run(
      BIN,
      ["classify", "-", "--json", "--timeout", String(timeout), "-o", output],
      ENDLESS,
    );
    expect([status, readFileSync(output, "utf8")]).toEqual([3, "earlier"]);
    expect(stderr).toContain("error: stopped by the timeout while");
    if (stdout === "") continue;
    expect(JSON.parse(stdout)).toMatchObject({ complete: false });
    break;
  }
  expect(run(BIN, ["classify", "-", "-o", output], QUADRATIC).status).toBe(0);
  expect(readFileSync(output, "utf8")).toBe(run(NATIVE, ["classify", "-"], QUADRATIC).stdout);
});

test("Ctrl-C stops it, and a closed pipe ends it quietly", async () => {
  // With no list of names there is a warning, which shows that the work has begun.
  const busy = spawn(BIN, ["classify", "-"]);
  busy.stdin.end(ENDLESS.replace(/.*\n/, ""));
  await once(busy.stderr, "data");
  busy.kill("SIGINT");
  busy.stdout.resume();
  expect(await once(busy, "exit")).toEqual([3, null]);

  const unread = spawn(BIN, ["classify", "-"]);
  unread.stdout.destroy();
  unread.stdin.end(QUADRATIC);
  expect(await Promise.all([unread.stderr.toArray(), once(unread, "exit")])).toEqual([[], [0, null]]);
});

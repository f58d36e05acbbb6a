// The package's functions, in Node.

import { spawnSync } from "node:child_process";

import { expect, test } from "@playwright/test";
import {
  type Classification,
  classify,
  draw,
  evaluate,
  format,
  hermite,
  parse,
  plot,
  RootscapeError,
  type Runtime,
  signs,
  solve,
} from "rootscape";

import { root } from "../../scripts/shell.mjs";
import { dense, ENDLESS, example, QUADRATIC } from "./problems.ts";

const counts = (result: Classification) => result.regions.map((region) => region.count);

async function failure(call: Promise<unknown>): Promise<RootscapeError> {
  const error = await call.then(
    () => "no error",
    (error: unknown) => error,
  );
  expect(error).toBeInstanceOf(RootscapeError);
  return error as RootscapeError;
}

test("text, bytes and parts give the same result", async () => {
  const result = await classify(QUADRATIC);
  expect(counts(result)).toEqual([0, 1, 2]);
  expect(await classify(Buffer.from(`\ufeff${QUADRATIC}`, "utf16le"))).toEqual(result);
  expect(
    await classify({ parameters: ["a", "b"], unknowns: ["x"], constraints: ["x^2 + a*x + b = 0", "x > 0"] }),
  ).toEqual(result);
});

test("solve takes a point in either form, and numbers as the decimals they print as", async () => {
  const found = await solve(QUADRATIC, { at: { a: 0, b: -2n }, digits: 30 });
  expect(found.solutions?.map((s) => s.coordinates[0]?.decimal)).toEqual(["1.41421356237309504880168872421"]);
  // On the border: x = 1/10 is a double root, which it would not be for the nearest doubles.
  expect(await solve(QUADRATIC, { at: { a: -0.2, b: 0.01 } })).toMatchObject({
    count: 1,
    at: ["-1/5", "1/100"],
  });
  expect((await solve(QUADRATIC, { at: "a=-3, b=2" })).count).toBe(2);
});

test("a stored result can be evaluated and written out", async () => {
  for (const formulas of ["auto", "signatures"] as const) {
    const stored = JSON.parse(JSON.stringify(await classify(QUADRATIC, { formulas }))) as Classification;
    const answers = ["a=-3,b=2", "a=5,b=-1", "a=3,b=2", "a=2,b=1"].map((at) => evaluate(stored, at));
    expect(await Promise.all(answers)).toEqual([{ count: 2 }, { count: 1 }, { count: 0 }, null]);
    expect(await format(stored, "latex")).toBe(await classify(QUADRATIC, { formulas, format: "latex" }));
  }
});

test("signs, matrices, counts and lines come as objects", async () => {
  expect(await signs(QUADRATIC, { at: { a: -1, b: 0 } })).toMatchObject({
    real: [
      { signs: [0], count: 1 },
      { signs: [1], count: 1 },
    ],
    nonreal: [],
  });
  const { basis, matrices } = await hermite(QUADRATIC, { of: ["1", "x/2"] });
  expect([basis, matrices[1]?.entries[0]?.[0]]).toEqual([["1", "x"], { numerator: "-a", denominator: "2" }]);
  const result = await classify("parameters: a\nx^2 = a", { count: 2 });
  expect(result.selection).toMatchObject({ value: 2, formula: { polynomial: 0, relation: ">" } });
  expect(result.line?.points).toMatchObject([{ lower: "0", upper: "0", count: 1 }]);
  expect(JSON.parse(await format(result, "json"))).toEqual(result);
});

test("pictures come as SVG and as geometry", async () => {
  const options = { at: { p: -2 }, view: { q: [-2, 2], r: ["-1", "3/2"] }, size: [300, 200] } as const;
  const picture = await draw(example("quartic"), options);
  expect(picture.fills.map((fill) => fill.count)).toEqual([0, 2, 4]);
  expect(picture.vertical).toMatchObject({ name: "r", range: ["-1", "3/2"] });
  expect(await plot(example("quartic"), options)).toContain(picture.boundary);
});

test("guesses are reported with the problem as understood", async () => {
  const { parameters, unknowns, problem, warnings } = await parse("x^2 + a x = b");
  expect([parameters, unknowns]).toEqual([["a", "b"], ["x"]]);
  expect(problem).toContain("unknowns: x");
  expect(warnings).toHaveLength(1);
});

test("errors are data", async () => {
  const syntax = await failure(classify({ unknowns: ["x"], constraints: ["x^2 = a", "x > * 2"] }));
  expect(syntax).toMatchObject({ kind: "input", range: { start: { line: 2, column: 5 } } });
  expect((await failure(classify("parameters: a\nx*y = a"))).kind).toBe("infinitely-many");
  expect((await failure(classify("parameters: a\n(x + a + 1)^999999 = 0"))).kind).toBe("limit");
  expect((await failure(classify("(".repeat(100_000)))).kind).toBe("limit");
  expect((await failure(classify("x".repeat(100_000_000)))).kind).toBe("limit");
  expect((await failure(solve(QUADRATIC, { at: { a: NaN, b: 1 } }))).kind).toBe("input");
  expect((await failure(classify(QUADRATIC, { threads: 0 }))).message).toContain("threads");
  expect((await failure(classify(QUADRATIC, { sample: "none" } as object))).message).toContain("`sample`");
  expect((await failure(classify(QUADRATIC, { samples: "few" } as object))).message).toContain("`cells`");
  expect((await failure(classify(null as unknown as string))).kind).toBe("input");
});

test("both builds and any number of threads give the same bytes", async () => {
  const ran: Runtime[] = [];
  const run = (threads: number) =>
    classify(dense(["a", "b"], [3, 2]), { threads, format: "json", onRuntime: (r) => ran.push(r) });
  expect(await run(3)).toBe(await run(1));
  expect(ran).toMatchObject([
    { build: "threads", threads: 3 },
    { build: "single", threads: 1, busyThreads: 1 },
  ]);
});

for (const threads of [1, 2]) {
  test(`an abort ends a call on ${threads} thread(s), and the next one works`, async () => {
    const stopper = new AbortController();
    const stages = new Set<string>();
    const endless = classify(ENDLESS, {
      threads,
      signal: stopper.signal,
      onProgress({ stage }) {
        if (stages.add(stage).has("projection")) stopper.abort();
      },
    });
    const queued = classify(QUADRATIC, { threads });
    await expect(endless).rejects.toMatchObject({ name: "AbortError" });
    expect([...stages]).toContain("matrices");
    expect(counts(await queued)).toEqual([0, 1, 2]);
  });
}

test("a timeout names the stage and keeps what is known", async () => {
  // Lengthened until the matrices are done, however slow the machine.
  for (let timeout = 1; ; timeout *= 2) {
    const { kind, message, partial } = await failure(classify(ENDLESS, { timeout }));
    expect([kind, message]).toEqual([
      "interrupted",
      expect.stringMatching(/^stopped by the timeout while \w+ing/),
    ]);
    if (!partial) continue;
    expect(partial.complete).toBe(false);
    const at = "a=1,b=2,c=3,d=4";
    expect(await evaluate(partial, at)).toEqual({ count: (await solve(ENDLESS, { at })).count });
    break;
  }
});

test("a memory limit keeps what is known, and does not outlast its call", async () => {
  const { kind, message, partial } = await failure(
    // The first partial result needs about 16 MB, so this limit is reached after it, in the projection.
    classify(ENDLESS, { memoryLimit: "24M", samples: "cells", threads: 2 }),
  );
  expect([kind, message, partial?.complete]).toEqual(["limit", "stopped by the memory limit", false]);
  expect((await failure(classify(QUADRATIC, { memoryLimit: 8 }))).message).toContain(
    "`memoryLimit` cannot be",
  );
  expect(counts(await classify(QUADRATIC))).toEqual([0, 1, 2]);
});

// Code that has run before is compiled differently, so this needs a process of its own.
test("a fresh process gets its threads", () => {
  const script = `import { classify } from "rootscape";
    await classify("x^2 = a", { threads: 2, onRuntime: ({ build }) => console.log(build) });`;
  const done = spawnSync(process.execPath, ["--input-type=module", "--eval", script], {
    cwd: root,
    encoding: "utf8",
  });
  expect(done.stdout, done.stderr).toBe("threads\n");
});

test("running out of memory is an error, the next call works, and the process exits by itself", () => {
  const script = `
    import { classify } from "rootscape";
    import { readFileSync } from "node:fs";
    const [large, small] = JSON.parse(readFileSync(0));
    for (const threads of [1, 2]) {
      await classify(large, { threads }).catch((error) => console.log(error.kind, error.message));
      console.log(String((await classify(small, { threads })).regions.length));
    }`;
  const flags = ["--wasm-max-mem-pages=320", "--input-type=module", "--eval", script];
  const input = JSON.stringify([dense(["a", "b", "c", "d"], [5, 5]), QUADRATIC]);
  const done = spawnSync(process.execPath, flags, { cwd: root, input, encoding: "utf8", timeout: 150_000 });
  expect([done.stdout, done.stderr, done.status]).toEqual([
    "limit WebAssembly ran out of memory\n3\n".repeat(2),
    "",
    0,
  ]);
});

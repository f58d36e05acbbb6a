// A program that uses every export of the release's npm package: each function, option and type. It is compiled
// strictly, and then run with the path of runs.json. It stays for good, as main.rs says.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import type * as R from "rootscape";
import {
  classify,
  draw,
  evaluate,
  format,
  hermite,
  parse,
  plot,
  RootscapeError,
  signs,
  solve,
} from "rootscape";

const equal: (actual: unknown, expected: unknown) => void = assert.deepEqual;
const TEXT = "parameters: a, b\nunknowns: x\nx^2 + a*x + b = 0\nx > 0\n";
const parts: R.ProblemParts = {
  parameters: ["a", "b"],
  unknowns: ["x"],
  constraints: ["x^2 + a*x + b = 0", "x > 0"],
};
const problems: R.Problem[] = [TEXT, new TextEncoder().encode(TEXT), parts];

// Options of every call.
const stages: R.Stage[] = [];
const runtimes: R.Runtime[] = [];
const common: R.CallOptions = {
  signal: new AbortController().signal,
  timeout: 600,
  threads: 2,
  seed: 7n,
  onProgress({ stage, description, done, total }: R.Progress) {
    assert(description.length > 0 && done <= (total ?? Infinity));
    stages.push(stage);
  },
  onAdvice: (message: string) => assert.fail(message),
  onRuntime: (runtime) => runtimes.push(runtime),
};

/** `Formula` is a closed union, so programs may narrow it to its last member. */
function relations(formula: R.Formula): R.Relation[] {
  if (typeof formula === "boolean") return [];
  if ("and" in formula) return formula.and.flatMap(relations);
  if ("or" in formula) return formula.or.flatMap(relations);
  if ("not" in formula) return relations(formula.not);
  if ("polynomial" in formula) return [(formula satisfies R.Condition).relation];
  const { signatures, relation, value }: R.SignatureCondition = formula;
  assert(Number.isInteger(value) && signatures.every(({ weight, matrix }) => weight !== "" && matrix >= 0));
  return [relation];
}

// classify, evaluate and format
for (const problem of problems) {
  const partials: R.Classification[] = [];
  const options: R.ClassifyOptions = {
    ...common,
    formulas: "signatures",
    samples: "cells",
    method: "hermite",
    count: ">=1",
    endpoints: "auto",
    onPartial: (partial) => partials.push(partial),
  };
  const result = await classify(problem, options);
  const { format: version, complete, polynomials, matrices, domain, border, excluded, regions } = result;
  equal([version satisfies 1, complete, domain, partials[0].complete], [1, true, [], false]);
  assert(border.some((index) => polynomials[index] === "a^2 - 4*b" && excluded.includes(index)));
  assert(matrices[0][0][0] >= 0);
  equal(
    regions.map(({ count }: R.Region) => count),
    [0, 1, 2],
  );
  const [a, b]: R.Rational[] = regions[2].samples[0];
  const answer: R.Answer | null = await evaluate(result, { a, b });
  equal([answer, await evaluate(result, "a=2,b=1")], [{ count: 2 }, null]);
  const selection: R.Selection | undefined = result.selection;
  assert(selection?.relation === ">=" && selection.value === 1 && selection.excluded.length > 0);
  assert(relations(selection.formula).length > 0);
}
assert(stages.includes("border"));
const [{ build, threads, busyThreads, fallback }] = runtimes;
equal([build, threads, busyThreads >= 1, fallback], ["threads", 2, true, undefined]);

const formats: R.Format[] = ["text", "json", "latex", "maple", "mathematica", "sympy", "smtlib"];
for (const name of formats) {
  const written: string = await classify(TEXT, { format: name });
  equal(await format(await classify(TEXT), name, {}), written);
  const others: string[] = [
    await solve(TEXT, { at: "a=-3,b=2", format: name }),
    await signs(TEXT, { format: name }),
    await hermite(TEXT, { format: name }),
  ];
  assert(others.every((text) => text.endsWith("\n")));
}

const line: R.Line | undefined = (
  await classify("parameters: a\nx^2 = a - 2\na < 3", { count: 1, endpoints: "all" })
).line;
const end: R.LinePoint | undefined = line?.points[0];
equal([end?.root, end?.lower, end?.count, typeof end?.polynomial], [1, "2", 1, "number"]);
const outcomes = line?.intervals.map(
  (interval: R.Outcome & { sample: string }) => interval.count ?? interval.status,
);
equal(outcomes, [0, 2, "outside"]);

// Results that the release stored.
const runs = JSON.parse(readFileSync(process.argv[2], "utf8")) as {
  arguments: string[];
  json?: R.Classification;
}[];
for (const {
  arguments: [command],
  json: stored,
} of runs) {
  if (command !== "classify" || !stored) continue;
  const reopened = JSON.parse(await format(stored, "json")) as Record<string, unknown>;
  for (const [key, value] of Object.entries(stored)) equal(reopened[key], value);
  for (const { samples, count, feasible } of stored.regions.filter(({ samples }) => samples.length > 0)) {
    const point = Object.fromEntries(stored.parameters.map((name, i) => [name, samples[0][i]]));
    equal(await evaluate(stored, point, {}), count === undefined ? { feasible } : { count });
  }
}

// solve
const values: R.Exact[] = [0.0, -2n];
const at: R.Point = { a: values[0], b: values[1] };
const solved: R.Solutions = await solve(TEXT, { ...common, at, digits: 8 } satisfies R.SolveOptions);
equal(
  [solved.format, solved.at, solved.inDomain, solved.finite, solved.count],
  [1, ["0", "-2"], true, true, 1],
);
const [solution]: R.Solution[] = solved.solutions ?? [];
const { lower, upper, decimal }: R.Coordinate = solution.coordinates[0];
assert(decimal === "1.4142136" && lower !== upper);
const matrix = await solve("parameters: a\nunknowns: x\n[[1, x], [x, a]] >= 0\nx >= 2", { at: { a: "4" } });
const witness: R.Witness | undefined = matrix.witness;
equal([matrix.feasible, witness?.minimalPolynomials, witness?.ranks], [true, ["x - 2"], [1]]);

// signs and hermite
const atPoint: R.SignConditions = await signs(TEXT, { at: { a: -1, b: 0 } });
const { signs: realised, count, witness: where }: R.Realization = atPoint.real[1];
equal([realised, count, where, atPoint.at], [[1], 1, ["-1", "0"], ["-1", "0"]]);
equal([atPoint.polynomials, atPoint.inDomain, atPoint.finite, atPoint.nonreal], [["x"], true, true, []]);
const everywhere = await signs(TEXT, { samples: "critical-points", minors: true } satisfies R.SignsOptions);
assert(everywhere.excluded.length > 0 && everywhere.minors?.length);

for (const options of [{ of: "x/2" }, { of: ["x/2", "1"] }] satisfies R.HermiteOptions[]) {
  const { basis, excluded, matrices }: R.Hermite = await hermite(TEXT, options);
  const { polynomial, rank, entries, minors }: R.HermiteMatrix = matrices[0];
  const entry: R.Fraction = entries[0][0];
  equal([basis, excluded, polynomial.denominator, rank, minors[0]], [["1", "x"], [], "2", 2, entry]);
  equal([entry.numerator, entry.denominator], ["-a", "2"]);
}

// plot and draw
const QUARTIC = "parameters: p, q, r\nx^4 + p*x^2 + q*x + r = 0\nr < 1/2";
const layout: R.DrawOptions = {
  axes: ["r", "q"],
  at: { p: -2 },
  view: { q: [-2, 2], r: ["-1", 1n] },
  size: [96, 64],
};
const picture: R.Picture = await draw(QUARTIC, { ...layout, pitch: 1 });
const { name, range, ticks, origin }: R.Axis = picture.horizontal;
const tick: R.Tick = ticks[0];
equal(
  [name, range, origin, typeof tick.place, typeof tick.label],
  ["r", ["-1", "1"], null, "number", "string"],
);
equal(
  [picture.width, picture.height, picture.vertical.name, picture.slice],
  [96, 64, "q", [{ name: "p", value: "-2" }]],
);
equal(
  picture.fills.filter(({ path }) => path !== "").map(({ count }) => count),
  [2, 4],
);
assert(
  picture.outside !== "" && picture.diagram === null && picture.labels.every(({ x, y }) => x >= 0 && y >= 0),
);
equal([typeof picture.border, typeof picture.excluded], ["string", "string"]);
assert((await plot(QUARTIC, { ...layout, dark: true } satisfies R.PlotOptions)).includes(picture.boundary));
assert((await plot(TEXT, { axes: "b,a", around: { a: -3, b: 1 }, size: "64x64" })).startsWith("<svg"));
const { diagram } = await draw(TEXT, { at: "b=1", unknown: "x", view: "a=-4..4" });
assert(diagram && diagram.lineHeight > 0 && diagram.branches !== "" && diagram.breakpoints.length === 1);

// parse, and errors
const understood: R.Understood = await parse("x^2 = ax + 1", {});
const { message, range: place }: R.Warning = understood.warnings[0];
const start: R.Position = { line: 1, column: 7 };
equal([understood.parameters, understood.unknowns, place?.start], [["a"], ["x"], start]);
assert(message.includes("ax") && understood.problem.includes("a*x"));

/** `ErrorKind` is a closed union too. */
const EXIT_CODES: Record<R.ErrorKind, number> = {
  input: 2,
  unsupported: 2,
  "infinitely-many": 2,
  limit: 3,
  interrupted: 3,
  internal: 1,
};
const error: unknown = await classify("x + * 2").catch((error: unknown) => error);
assert(error instanceof RootscapeError && error.name === "RootscapeError" && error.partial === undefined);
const faulty: R.Range | null = error.range;
equal([EXIT_CODES[error.kind], faulty?.start.column, faulty?.end.column], [2, 5, 6]);
const data: R.ErrorData = error.toJSON();
equal(new RootscapeError(data).toJSON(), data);

// Options that the types did not offer, and that were accepted all the same.
await classify(TEXT, { digits: 5 } as object);
await parse(TEXT, { formulas: "signs", samples: "none", method: "sturm", digits: 5 } as object);
await draw(TEXT, { size: "64x64", dark: true, samples: "none" } as object);
await plot(TEXT, { size: "64x64", pitch: 2 } as object);

console.log("all used");

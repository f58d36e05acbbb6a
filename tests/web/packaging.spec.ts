// The package as users get it: from the packed tarball, and from a git URL.

import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";

import { expect, type Page, test } from "@playwright/test";
import * as esbuild from "esbuild";
import { build, createServer } from "vite";
import webpack from "webpack";

import { ISOLATION, serve } from "../../scripts/serve.mjs";
import { nodeTool, root, targetDirectory } from "../../scripts/shell.mjs";

const CORS = { "Access-Control-Allow-Origin": "*" };

let scratch: string;
let app: string;

function run(cwd: string, [program = "", ...args]: string[]): string {
  // With this folder, an install from git finds the WebAssembly already built from the same sources.
  const env = { ...process.env, CARGO_TARGET_DIR: targetDirectory };
  return execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" }).trim();
}

function consumer(name: string, source: string): string {
  const folder = join(scratch, name);
  cpSync(join(root, "tests/web/consumer"), folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  run(folder, ["npm", "install", "--prefer-offline", source]);
  return folder;
}

test.beforeAll(() => {
  scratch = mkdtempSync(join(tmpdir(), "rootscape-"));
  run(root, ["npm", "pack", "--ignore-scripts", "--pack-destination", scratch]);
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8")) as { version: string };
  app = consumer("app", join(scratch, `rootscape-${version}.tgz`));
});

test.afterAll(() => rmSync(scratch, { recursive: true }));

test("each WebAssembly build is under 1.2 MB gzipped", () => {
  for (const name of ["single", "threads"]) {
    expect(
      gzipSync(readFileSync(join(app, `node_modules/rootscape/pkg/dist/wasm/${name}.wasm`))).length,
    ).toBeLessThan(1_200_000);
  }
});

test("Node imports it and runs its command", () => {
  expect(run(app, [process.execPath, "node.js"])).toBe("0,2 1 threads");
  const solved = run(app, [
    "npx",
    "--no",
    "rootscape",
    "solve",
    "node_modules/rootscape/examples/quadratic.txt",
    "--at",
    "a=-3,b=2",
    "--json",
  ]);
  expect(JSON.parse(solved)).toMatchObject({ count: 2 });
});

for (const format of ["esm", "cjs"] as const) {
  test(`esbuild makes one ${format} file for Node of rootscape/inline, which runs with no node_modules`, async () => {
    const alone = mkdtempSync(join(scratch, "alone-"));
    const outfile = join(alone, format === "esm" ? "app.mjs" : "app.cjs");
    await esbuild.build({
      entryPoints: [join(app, "inline.js")],
      bundle: true,
      platform: "node",
      format,
      outfile,
    });
    expect(run(alone, [process.execPath, outfile])).toBe("0,2 1 threads");
  });
}

test("with the default entry, a bundle that lacks the package's files points to rootscape/inline", async () => {
  const outfile = join(mkdtempSync(join(scratch, "alone-")), "app.mjs");
  await esbuild.build({
    entryPoints: [join(app, "node.js")],
    bundle: true,
    platform: "node",
    format: "esm",
    outfile,
  });
  expect(() => run(scratch, [process.execPath, outfile])).toThrow('import "rootscape/inline"');
});

/** Serves a folder with nothing but a bundler's output and a page for it. */
async function expectBundle(page: Page, folder: string, isolated: boolean, expected: string): Promise<void> {
  writeFileSync(join(folder, "index.html"), '<!doctype html><script defer src="main.js"></script>');
  const host = await serve(folder, { isolated });
  await page.goto(host.url);
  await expect(page.locator("body")).toHaveText(expected).finally(host.close);
}

test("its types are exact", () => {
  const lines = [
    'import { classify } from "rootscape";',
    'import * as inline from "rootscape/inline";',
    "export const same: typeof classify = inline.classify;",
    'await classify("x = a", { presolve: "none", explain: true, memoryLimit: "1G" });',
    'export const count: number | undefined = (await classify("x = a")).regions[0].count;',
    'export const text: string = await classify("x = a", { format: "latex" });',
    "// @ts-expect-error",
    'await classify("x = a", { samples: "few" });',
  ];
  writeFileSync(join(app, "typed.ts"), lines.join("\n"));
  expect(
    run(app, [...nodeTool("typescript/bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", "typed.ts"]),
  ).toBe("");
});

for (const isolated of [true, false]) {
  const expected = `0,2 1 ${isolated ? "threads" : "single"}`;
  const headers = isolated ? "with the isolation headers" : "without them";

  test(`a plain module script, ${headers}`, async ({ page }) => {
    const host = await serve(app, { isolated });
    await page.goto(`${host.url}plain.html`);
    await expect(page.locator("body")).toHaveText(expected).finally(host.close);
  });

  test(`a plain page that imports it from another origin, ${headers}`, async ({ page }) => {
    const cdn = await serve(join(app, "node_modules"), { isolated: false, headers: CORS });
    const edit = (_: string, content: Buffer) => content.toString().replace("./node_modules/", cdn.url);
    const host = await serve(app, { isolated, edit });
    await page.goto(`${host.url}plain.html`);
    await expect(page.locator("body")).toHaveText(expected).finally(host.close).finally(cdn.close);
  });

  test(`an esbuild bundle of rootscape/inline, ${headers}`, async ({ page }) => {
    const folder = mkdtempSync(join(scratch, "esbuild-"));
    const outfile = join(folder, "main.js");
    await esbuild.build({ entryPoints: [join(app, "inline.js")], bundle: true, minify: true, outfile });
    await expectBundle(page, folder, isolated, expected);
  });

  // One way round for each entry, since a build takes seconds.
  const entry = isolated ? "bundled.js" : "inline.js";
  test(`a webpack build of ${entry}, ${headers}`, async ({ page }) => {
    const path = mkdtempSync(join(scratch, "webpack-"));
    const compiler = webpack({
      mode: "production",
      context: app,
      entry: `./${entry}`,
      output: { path },
      performance: false,
    });
    const stats = await promisify(compiler.run.bind(compiler))();
    expect(stats?.toString("errors-warnings")).toBe("webpack compiled successfully");
    await expectBundle(page, path, isolated, expected);
  });

  test(`Vite's development server, ${headers}`, async ({ page }) => {
    const server = await createServer({
      root: app,
      logLevel: "error",
      server: { host: "127.0.0.1", port: 0, headers: isolated ? ISOLATION : {} },
    });
    await server.listen();
    await page.goto(server.resolvedUrls?.local[0] ?? "");
    await expect(page.locator("body"))
      .toHaveText(expected)
      .finally(() => server.close());
  });

  test(`a Vite build, ${headers}`, async ({ page }) => {
    await build({ root: app, logLevel: "error" });
    const host = await serve(join(app, "dist"), { isolated });
    await page.goto(host.url);
    await expect(page.locator("body")).toHaveText(expected).finally(host.close);
  });
}

test("a git URL installs", () => {
  const repository = join(scratch, "repository");
  const files = run(root, ["git", "ls-files", "--cached", "--others", "--exclude-standard"]).split("\n");
  for (const file of files.filter((file) => existsSync(join(root, file))))
    cpSync(join(root, file), join(repository, file));
  const git = [
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "-c",
    "commit.gpgsign=false",
  ];
  for (const step of [["init"], ["add", "."], ["commit", "--message", "The working tree"]])
    run(repository, [...git, ...step]);
  const folder = consumer("from-git", `git+${pathToFileURL(repository).href}`);
  expect(run(folder, [process.execPath, "node.js"])).toBe("0,2 1 threads");
});

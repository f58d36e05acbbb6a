// Running other programs. These scripts use only Node's own modules, since they run before `npm ci`.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const targetDirectory = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");
export const toolsDirectory = join(targetDirectory, "tools");

// Every program that these scripts start finds the project's own tools before the user's.
process.env.PATH = `${join(toolsDirectory, "bin")}${delimiter}${process.env.PATH ?? ""}`;

/**
 * Ends the script with a message and no stack trace.
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

/**
 * Runs a command in the project's root, and ends the script if it fails. Its output goes to standard
 * error, because npm reads the standard output of `npm pack`.
 * @param {string[]} command
 * @param {NodeJS.ProcessEnv} [env]
 */
export function run([program = "", ...args], env = {}) {
  const done = spawnSync(program, args, {
    cwd: root,
    stdio: ["ignore", 2, 2],
    env: { ...process.env, ...env },
  });
  if (done.status !== 0) fail(`Failed: ${[program, ...args].join(" ")}\n${done.error?.message ?? ""}`);
}

/**
 * What a command prints, or undefined if it fails or is not installed.
 * @param {string[]} command
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {string | undefined}
 */
export function ask([program = "", ...args], env = {}) {
  const done = spawnSync(program, args, { cwd: root, encoding: "utf8", env: { ...process.env, ...env } });
  return done.status === 0 ? done.stdout.trim() : undefined;
}

/**
 * The full path of the first of these programs that is on PATH.
 * @param {string[]} names
 * @returns {string | undefined}
 */
export function which(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

/**
 * The command that starts a tool from node_modules.
 * @param {string} path
 * @returns {string[]}
 */
export function nodeTool(path) {
  return [process.execPath, join(root, "node_modules", path)];
}

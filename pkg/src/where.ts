/**
 * Node's `process`, or undefined in a browser. A bundler's stand-in for it has no `getBuiltinModule`, and a
 * window that has both, as in Electron, has only a browser's workers.
 */
export function nodeProcess(): NodeJS.Process | undefined {
  const { process } = globalThis as { process?: Partial<NodeJS.Process> & { type?: string } };
  const isInWindow = process?.type === "renderer" || process?.type === "worker";
  return process?.getBuiltinModule && !isInWindow ? (process as NodeJS.Process) : undefined;
}

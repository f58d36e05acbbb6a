// What the package needs from the browser or from Node. Each entry point supplies it.

import type { Build, FromWorker, ToWorker } from "../protocol.js";

export interface Thread {
  post(message: ToWorker): void;
  /** Whether this thread should keep a Node process from exiting. */
  hold(held: boolean): void;
  terminate(): void;
}

export interface Listeners {
  onMessage: (message: FromWorker) => void;
  onError: (message: string) => void;
}

/** What differs between browsers and Node. */
export interface Platform {
  cores: number;
  sharesMemory: boolean;
  compile(build: Build): Promise<WebAssembly.Module>;
  /** Awaited before each engine spawns its workers. */
  prepare?(): Promise<void>;
  spawn(listeners: Listeners): Thread;
}

let current: Platform | undefined;

/** Each entry point of the package calls this once. */
export function usePlatform(platform: Platform): void {
  current = platform;
}

export function platform(): Platform {
  if (!current) throw new Error('Import "rootscape" itself, not a file inside it.');
  return current;
}

// Starts the threads of wasm-bindgen-rayon's pool; the generated bindings import `startWorkers` from here.
// The caller creates the workers, so that it can end them all and sees any that fails.

interface PoolBuilder {
  receiver(): number;
  build(): void;
}

/** Resolves once every worker of the pool has been given this memory, and is waiting for work. */
type PoolStarter = (memory: WebAssembly.Memory, receiver: number) => Promise<void>;

let startPool: PoolStarter | undefined;

export function setPoolStarter(starter: PoolStarter): void {
  startPool = starter;
}

export async function startWorkers(
  _module: unknown,
  memory: WebAssembly.Memory,
  builder: PoolBuilder,
): Promise<void> {
  await startPool?.(memory, builder.receiver());
  builder.build();
}

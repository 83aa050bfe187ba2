import { KERNELS_BASE64 } from "./binary.ts";

/** Every argument is a count, a float or a byte address; ./assembly documents each function. */
type Kernel = (...args: number[]) => number;

/** The exports of ./assembly/index.ts, by name. */
export type Kernels = Record<string, Kernel> & { memory: WebAssembly.Memory };

const PAGE_BYTES = 65536;

/** Floats in one point of a transform: four real parts, then four imaginary parts. */
export const POINT_FLOATS = 8;

let instance: Kernels | undefined;

function instantiate(): Kernels {
  const bytes = Uint8Array.from(atob(KERNELS_BASE64), (char) => char.charCodeAt(0));
  return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Kernels;
}

/**
 * Lays out float arrays of the given lengths in this thread's kernel memory; pass their `byteOffset` to a kernel.
 * They hold leftovers, and are valid until the next call, so use them without awaiting anything.
 */
export function workspace<Name extends string>(
  lengths: Record<Name, number>,
): { kernels: Kernels } & Record<Name, Float32Array> {
  instance ??= instantiate();
  const align = (bytes: number): number => Math.ceil(bytes / 64) * 64;
  const entries = Object.entries<number>(lengths);
  let next = align(instance.heapBase());
  const end = entries.reduce((bytes, [, length]) => bytes + align(length * 4), next);
  const missing = end - instance.memory.buffer.byteLength;
  if (missing > 0) instance.memory.grow(Math.ceil(missing / PAGE_BYTES));
  const arrays: Record<string, Float32Array> = {};
  for (const [name, length] of entries) {
    arrays[name] = new Float32Array(instance.memory.buffer, next, length);
    next += align(length * 4);
  }
  return { kernels: instance, ...(arrays as Record<Name, Float32Array>) };
}

import { InputError } from "./errors.ts";

/** The most samples in one array: 2 GB, less than any browser's largest buffer. */
export const MAX_SAMPLES = 500_000_000;

/** False on a page that is not cross-origin isolated, where samples are copied between threads. */
export const CAN_SHARE_MEMORY: boolean = typeof SharedArrayBuffer !== "undefined";

export function isShared(buffer: ArrayBufferLike): boolean {
  return CAN_SHARE_MEMORY && buffer instanceof SharedArrayBuffer;
}

/** Zeroed samples that workers can see without a copy, where the platform allows it. */
export function allocateSamples(count: number): Float32Array {
  if (count > MAX_SAMPLES) {
    throw new InputError(
      `This needs ${((count * 4) / 1e9).toFixed(1)} GB in one piece, and the limit is ${(MAX_SAMPLES * 4) / 1e9} GB. ` +
        "Use a shorter line or coarser sampling.",
    );
  }
  return CAN_SHARE_MEMORY ? new Float32Array(new SharedArrayBuffer(count * 4)) : new Float32Array(count);
}

/** Every buffer that plain data holds, each once. */
export function buffersIn(value: unknown, found: Set<ArrayBufferLike> = new Set()): Set<ArrayBufferLike> {
  if (ArrayBuffer.isView(value)) found.add(value.buffer);
  else if (typeof value === "object" && value !== null) {
    for (const part of Object.values(value)) buffersIn(part, found);
  }
  return found;
}

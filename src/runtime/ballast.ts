import { buffersIn, isShared } from "../data/samples.ts";

/** Allocators map a block this large without touching it. A smaller one may be cleared, which takes time and memory. */
const LEAST_BALLAST_BYTES = 96 << 20;

const ballast = new WeakMap<ArrayBufferLike, ArrayBuffer | null>();
let unweighedBytes = 0;

/**
 * V8 does not count shared buffers towards garbage collection, so a thread with a small heap would keep gigabytes of
 * dead ones alive. Ordinary buffers of the same total size, never touched, make it count them.
 */
export function weighShared(value: unknown): void {
  for (const buffer of buffersIn(value)) {
    if (!isShared(buffer) || ballast.has(buffer)) continue;
    unweighedBytes += buffer.byteLength;
    const due = unweighedBytes >= LEAST_BALLAST_BYTES;
    ballast.set(buffer, due ? new ArrayBuffer(Math.min(unweighedBytes, 1 << 30)) : null);
    if (due) unweighedBytes = 0;
  }
}

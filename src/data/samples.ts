import { InputError } from "./errors.ts";

/** The most samples in one array: 2 GB, less than any browser's largest buffer. */
export const MAX_SAMPLES = 500_000_000;

/** False on a page that is not cross-origin isolated, where samples are copied between threads. */
export const CAN_SHARE_MEMORY: boolean = typeof SharedArrayBuffer !== "undefined";

export function isShared(buffer: ArrayBufferLike): boolean {
  return CAN_SHARE_MEMORY && buffer instanceof SharedArrayBuffer;
}

/** From this size on, a second copy or a late release of a buffer matters. */
export const LARGE_BYTES: number = 32 << 20;

/** From this size on, one dead buffer is too much to leave for a later collection. */
export const HUGE_BYTES: number = 128 << 20;

/** A line's file, its input and its result are in memory together, beside the program and what is on show. */
const COPIES_OF_A_LINE = 5;

let machineBytes = Infinity;

/** Tells this thread how much memory the computer has, so that work too large for it is refused beforehand. */
export function setMachineMemory(bytes: number): void {
  machineBytes = bytes;
}

const gigabytes = (bytes: number): string => `${(bytes / 1e9).toFixed(1)} GB`;

/** Zeroed samples that workers can see without a copy, where the platform allows it. */
export function allocateSamples(count: number): Float32Array {
  const limitBytes = Math.min(4 * MAX_SAMPLES, machineBytes / COPIES_OF_A_LINE);
  if (4 * count > limitBytes) {
    const where = count > MAX_SAMPLES ? "" : ` on a computer with ${gigabytes(machineBytes)} of memory`;
    throw new InputError(
      `This needs ${gigabytes(4 * count)} in one piece, and the limit is ${gigabytes(limitBytes)}${where}. ` +
        "Use a shorter line or coarser sampling.",
    );
  }
  return CAN_SHARE_MEMORY ? new Float32Array(new SharedArrayBuffer(count * 4)) : new Float32Array(count);
}

/** Room to read a file into. A large one is shared, so that handing it to a worker copies nothing. */
export function allocateBytes(length: number): Uint8Array {
  return CAN_SHARE_MEMORY && length >= LARGE_BYTES
    ? new Uint8Array(new SharedArrayBuffer(length))
    : new Uint8Array(length);
}

/** For the browser's `Blob`, `TextDecoder` and storage, which refuse shared memory. */
export function unshared(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  return (isShared(bytes.buffer) ? new Uint8Array(bytes) : bytes) as Uint8Array<ArrayBuffer>;
}

/** Every buffer that plain data holds, each once. */
export function buffersIn(value: unknown, found: Set<ArrayBufferLike> = new Set()): Set<ArrayBufferLike> {
  if (ArrayBuffer.isView(value)) found.add(value.buffer);
  else if (typeof value === "object" && value !== null) {
    for (const part of Object.values(value)) buffersIn(part, found);
  }
  return found;
}

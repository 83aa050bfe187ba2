import { buffersIn, CAN_SHARE_MEMORY, isShared } from "../data/samples.ts";

/** Allocators map a block this large without touching it. A smaller one may be cleared, which takes time and memory. */
const LEAST_BALLAST_BYTES = 96 << 20;

/** Less than this is not worth a collection, even when there is nothing else to do. */
const LEAST_IDLE_BYTES = 40 << 20;

const KIBIBYTE = 1024;

/** The kibibytes of shared memory that a pool's threads have made. It wraps round. */
export function createTally(): Int32Array {
  return new Int32Array(CAN_SHARE_MEMORY ? new SharedArrayBuffer(4) : new ArrayBuffer(4));
}

/**
 * V8 does not count shared buffers towards garbage collection, so a thread with a small heap would keep gigabytes of
 * dead ones alive. An ordinary buffer, never touched, as large as all that were made since the last, makes it collect.
 * A buffer is counted only by the thread that made it, because each message makes it look new.
 */
export class Ballast {
  readonly tally: Int32Array;
  /** Kept so that no minifier takes it for dead code. */
  weight: ArrayBuffer | undefined;
  private readonly known = new WeakSet<ArrayBufferLike>();
  private weighed: number;

  constructor(tally: Int32Array) {
    this.tally = tally;
    this.weighed = Atomics.load(tally, 0);
  }

  /** For a value that came from another thread. */
  received(value: unknown): void {
    for (const buffer of buffersIn(value)) this.known.add(buffer);
    this.weigh();
  }

  /** For a value that is going to another thread. */
  sending(value: unknown): void {
    for (const buffer of buffersIn(value)) {
      if (!isShared(buffer) || this.known.has(buffer)) continue;
      this.known.add(buffer);
      Atomics.add(this.tally, 0, Math.ceil(buffer.byteLength / KIBIBYTE));
    }
    this.weigh();
  }

  /** Brings the next collection forward to a quiet moment. It takes as long as several steps, and would delay them. */
  weighEarly(): void {
    this.weigh(LEAST_IDLE_BYTES);
  }

  weigh(fromBytes: number = LEAST_BALLAST_BYTES): void {
    const total = Atomics.load(this.tally, 0);
    const bytes = ((total - this.weighed) >>> 0) * KIBIBYTE;
    if (bytes < fromBytes) return;
    this.weighed = total;
    this.weight = new ArrayBuffer(Math.min(Math.max(bytes, LEAST_BALLAST_BYTES), 1 << 30));
  }
}

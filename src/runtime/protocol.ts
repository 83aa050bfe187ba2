// What the pool and its workers say to each other.
import type { Block } from "../dsp/parallel/blocks.ts";
import type { Job, JobResult } from "./job.ts";
import type { PassedOn } from "./passedOn.ts";

/** Blocks in shared memory, which any worker can help with by claiming them one at a time. */
export interface SharedBlocks {
  readonly task: string;
  readonly blocks: readonly Block<unknown>[];
  readonly counters: Int32Array;
}

/** Indices into `counters`: the next block to claim, the blocks finished, and 1 + a block that a helper failed. */
export const NEXT = 0;
export const DONE = 1;
export const FAILED = 2;

/** A block copied out for a worker that cannot see the samples. */
interface CopiedBlock {
  readonly task: string;
  readonly input: Block<unknown>["input"];
  readonly output: { readonly rows: number; readonly cols: number };
  readonly args: unknown;
}

/** The pool, as a worker sees it. Each call is about the job that the worker is running. */
export interface PoolApi {
  /** Returns false once the job is cancelled. */
  progress(share: number): boolean;
  offer(work: SharedBlocks): void;
  /** Null if no other worker is free, or if it failed. */
  runElsewhere(block: CopiedBlock): Promise<Float32Array | null>;
}

export interface WorkerApi {
  connect(pool: PoolApi, poolSize: number, tally: Int32Array): void;
  /** `stop[0]` turns 1 to cancel. There is none without shared memory. */
  runJob(job: Job, stop: Int32Array | undefined): Promise<{ result: JobResult; passedOn: PassedOn }>;
  help(work: SharedBlocks, stop: Int32Array | undefined): void;
  collectGarbage(): Promise<void>;
  weighEarly(): void;
  runBlock(block: CopiedBlock): Float32Array;
}

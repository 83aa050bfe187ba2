// How a worker spreads one node's blocks over the pool. It always works on them itself too, so a busy pool or a busy
// page only makes it slower.
import { type Remote, transfer } from "comlink";
import { isShared } from "../data/samples.ts";
import {
  type Block,
  type BlockTask,
  copyPatch,
  findTask,
  keyOfTask,
  type Split,
  wholePatch,
} from "../dsp/parallel/blocks.ts";
import type { Ballast } from "./ballast.ts";
import { Cancelled } from "./job.ts";
import { DONE, FAILED, NEXT, type PoolApi, type SharedBlocks } from "./protocol.ts";

/** A quicker block is done sooner than it is copied. */
const WORTH_COPYING_MS = 3;

export interface SplitLink {
  readonly pool: Remote<PoolApi>;
  readonly poolSize: number;
  readonly ballast: Ballast;
  /** Throws if the job is cancelled. */
  progress(this: void, share: number): void;
}

function finishBlock(counters: Int32Array): void {
  Atomics.add(counters, DONE, 1);
  Atomics.notify(counters, DONE);
}

export function helpWith({ task, blocks, counters }: SharedBlocks, stop: Int32Array | undefined): void {
  while (!stop || Atomics.load(stop, 0) === 0) {
    const index = Atomics.add(counters, NEXT, 1);
    if (index >= blocks.length) return;
    try {
      findTask(task).run(blocks[index].input, blocks[index].output, blocks[index].args);
    } catch {
      Atomics.store(counters, FAILED, index + 1);
    }
    finishBlock(counters);
  }
}

function splitShared(
  link: SplitLink,
  task: BlockTask<unknown>,
  key: string,
  blocks: readonly Block<unknown>[],
): void {
  const counters = new Int32Array(new SharedArrayBuffer(12));
  const run = ({ input, output, args }: Block<unknown>): void => task.run(input, output, args);
  void link.pool.offer({ task: key, blocks, counters });
  try {
    for (let done = 0; done < blocks.length; done = Atomics.load(counters, DONE)) {
      link.progress(done / blocks.length);
      const index = Atomics.add(counters, NEXT, 1);
      if (index < blocks.length) {
        run(blocks[index]);
        finishBlock(counters);
      } else Atomics.wait(counters, DONE, done, 50);
    }
  } finally {
    Atomics.store(counters, NEXT, blocks.length);
  }
  const failed = Atomics.load(counters, FAILED);
  if (failed === 0) return;
  // Running it here raises the error that the helper met.
  run(blocks[failed - 1]);
  throw new Error(`another worker failed on a block of ${task.name}`);
}

async function splitByCopying(
  link: SplitLink,
  task: BlockTask<unknown>,
  key: string,
  blocks: readonly Block<unknown>[],
): Promise<void> {
  const queue = [...blocks];
  const lend = async (): Promise<void> => {
    for (let block = queue.pop(); block; block = queue.pop()) {
      const input = wholePatch(
        new Float32Array(block.input.rows * block.input.cols),
        block.input.rows,
        block.input.cols,
      );
      copyPatch(block.input, input);
      const { rows, cols } = block.output;
      const copied = { task: key, input, output: { rows, cols }, args: block.args };
      const result = await link.pool.runElsewhere(transfer(copied, [input.data.buffer]));
      if (!result) return void queue.push(block);
      copyPatch(wholePatch(result, rows, cols), block.output);
    }
  };
  let lanes: Promise<void>[] = [];
  const drain = async (mayLend: boolean): Promise<void> => {
    for (let block = queue.shift(); block; block = queue.shift()) {
      const started = performance.now();
      task.run(block.input, block.output, block.args);
      if (performance.now() - started < WORTH_COPYING_MS && lanes.length === 0) continue;
      if (mayLend && lanes.length === 0) lanes = Array.from({ length: link.poolSize - 1 }, lend);
      // Waiting for the answer also lets the lent blocks come back.
      if (await link.pool.progress(1 - queue.length / blocks.length)) continue;
      queue.length = 0;
      throw new Cancelled();
    }
  };
  await drain(true);
  await Promise.all(lanes);
  await drain(false);
}

export function splitOverPool(link: SplitLink): Split {
  return async (task, blocks) => {
    link.ballast.sending(blocks[0]);
    const key = keyOfTask(task);
    if (key === undefined || link.poolSize === 1 || blocks.length === 1) {
      for (const [index, { input, output, args }] of blocks.entries()) {
        link.progress(index / blocks.length);
        task.run(input, output, args);
      }
    } else if (
      blocks.every(({ input, output }) => isShared(input.data.buffer) && isShared(output.data.buffer))
    ) {
      splitShared(link, task, key, blocks);
    } else await splitByCopying(link, task, key, blocks);
  };
}

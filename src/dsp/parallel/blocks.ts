import { allocateSamples } from "../../data/samples.ts";

/** A rectangle of a larger array: `rows` runs of `cols` floats, `stride` apart, starting at data[0]. */
export interface Patch {
  readonly data: Float32Array;
  readonly rows: number;
  readonly cols: number;
  readonly stride: number;
}

/** Work that any thread can do: fill all of `output` from `input`. The result must not depend on how it is cut up. */
export interface BlockTask<Args> {
  readonly name: string;
  run(input: Patch, output: Patch, args: Args): void;
}

export interface Block<Args> {
  readonly input: Patch;
  readonly output: Patch;
  readonly args: Args;
}

/** Runs blocks, on the worker pool when there is one. */
export type Split = <Args>(task: BlockTask<Args>, blocks: readonly Block<Args>[]) => Promise<void>;

/** Samples as rows of a matrix; a Section is one. */
export interface Traces {
  readonly data: Float32Array;
  readonly traces: number;
  readonly samplesPerTrace: number;
}

/** Large enough to outweigh a message between threads, small enough to cancel promptly. */
const BLOCK_FLOATS = 1 << 18;

/** A shorter row is copied sooner by a loop than by `set`. */
const LEAST_RUN = 32;

const tasks = new Map<string, BlockTask<unknown>>();

const keys = new WeakMap<object, string>();

/** FNV-1a. */
function shortHash(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}

/**
 * Call at the top level of a module. Workers load the same modules, and find the task by its name and its code, so
 * tasks that share a name never stand in for each other.
 */
export function defineTask<Args>(name: string, run: BlockTask<Args>["run"]): BlockTask<Args> {
  const task = { name, run };
  let key = `${name} ${shortHash(String(run))}`;
  // Tasks from one factory differ only in what they close over, and every worker makes them in the same order.
  while (tasks.has(key)) key += "+";
  tasks.set(key, task);
  keys.set(task, key);
  return task;
}

/** What other workers know a task by; undefined for one that `defineTask` did not make, which they cannot run. */
export const keyOfTask = (task: object): string | undefined => keys.get(task);

export function findTask(key: string): BlockTask<unknown> {
  const task = tasks.get(key);
  if (!task) throw new Error(`This worker has not loaded the block task "${key}".`);
  return task;
}

export const splitInline: Split = async (task, blocks) => {
  for (const { input, output, args } of blocks) task.run(input, output, args);
};

export function wholePatch(data: Float32Array, rows: number, cols: number): Patch {
  return { data, rows, cols, stride: cols };
}

export function patchOf({ data, traces, samplesPerTrace }: Traces): Patch {
  return wholePatch(data, traces, samplesPerTrace);
}

/** Rows `from` up to `to`, clipped to the patch. */
export function rowsOf({ data, rows, cols, stride }: Patch, from: number, to: number): Patch {
  const end = Math.min(to, rows);
  return { data: data.subarray(from * stride, end * stride), rows: end - from, cols, stride };
}

/** Columns `from` up to `to`, clipped to the patch. */
export function columnsOf({ data, rows, cols, stride }: Patch, from: number, to: number): Patch {
  return { data: data.subarray(from), rows, cols: Math.max(0, Math.min(to, cols) - from), stride };
}

export function rowOf(patch: Patch, row: number): Float32Array {
  return patch.data.subarray(row * patch.stride, row * patch.stride + patch.cols);
}

/** Copies the rows and columns that both patches have. */
export function copyPatch(from: Patch, to: Patch): void {
  const rows = Math.min(from.rows, to.rows);
  const cols = Math.min(from.cols, to.cols);
  const source = from.data;
  const target = to.data;
  if (from.stride === cols && to.stride === cols) {
    target.set(source.subarray(0, rows * cols));
    return;
  }
  // Shared memory is copied a byte at a time unless both sides reach a multiple of 8 bytes together.
  const byRuns =
    cols >= LEAST_RUN &&
    (source.byteOffset - target.byteOffset) % 8 === 0 &&
    (from.stride - to.stride) % 2 === 0;
  copyRows(source, from.stride, target, to.stride, rows, cols, byRuns);
}

function copyRows(
  source: Float32Array,
  readStride: number,
  target: Float32Array,
  writeStride: number,
  rows: number,
  cols: number,
  byRuns: boolean,
): void {
  const { buffer, byteOffset } = source;
  for (let row = 0, read = 0, write = 0; row < rows; row++, read += readStride, write += writeStride) {
    if (byRuns) target.set(new Float32Array(buffer, byteOffset + 4 * read, cols), write);
    else for (let col = 0; col < cols; col++) target[write + col] = source[read + col];
  }
}

/** Cuts `count` items of `floatsEach` into ranges of about one block, each a multiple of `multiple` long. */
export function blockRanges(count: number, floatsEach: number, multiple: number): [number, number][] {
  const blocks = Math.ceil((count * floatsEach) / BLOCK_FLOATS);
  const length = Math.ceil(count / blocks / multiple) * multiple;
  return Array.from({ length: Math.ceil(count / length) }, (_, block) => [
    block * length,
    (block + 1) * length,
  ]);
}

/** Applies a task that treats each trace by itself. The result has `samplesOut` samples per trace. */
export async function mapTraces<Args>(
  split: Split,
  task: BlockTask<Args>,
  source: Traces,
  args: Args,
  samplesOut: number = source.samplesPerTrace,
): Promise<Float32Array> {
  const result = wholePatch(allocateSamples(source.traces * samplesOut), source.traces, samplesOut);
  const blocks = blockRanges(source.traces, source.samplesPerTrace, 8).map(([from, to]) => ({
    input: rowsOf(patchOf(source), from, to),
    output: rowsOf(result, from, to),
    args,
  }));
  await split(task, blocks);
  return result.data;
}

/** Applies a task that works along the line and treats each sample time by itself. */
export async function mapAcross<Args>(
  split: Split,
  task: BlockTask<Args>,
  source: Traces,
  args: Args,
): Promise<Float32Array> {
  const result = patchOf({ ...source, data: allocateSamples(source.data.length) });
  const blocks = blockRanges(source.samplesPerTrace, source.traces, 16).map(([from, to]) => ({
    input: columnsOf(patchOf(source), from, to),
    output: columnsOf(result, from, to),
    args,
  }));
  await split(task, blocks);
  return result.data;
}

import { allocateSamples, HUGE_BYTES, LARGE_BYTES } from "../../data/samples.ts";
import { columnsOf, type Patch, rowOf, type Split, wholePatch } from "../parallel/blocks.ts";
import { backTask, forwardTask } from "./lateralBlocks.ts";

/**
 * A section transformed along the line. It has a row for each wavenumber from 0 to size/2, and each row holds
 * `width` complex samples as four real parts, four imaginary parts, and so on.
 */
export interface LateralSpectrum {
  readonly patch: Patch;
  readonly size: number;
  readonly width: number;
}

/** The memory of this thread's last spectrum. Touching fresh memory takes longer than the transform that fills it. */
let spare: Float32Array | undefined;

/** How much larger than a result the spectrum may be, if the result is to stay in it. */
const MOST_WASTE = 1.1;

/** Wide blocks are copied faster, but a worker holds a whole one at a time. */
const BLOCK_FLOATS = 1 << 22;

/** The kernels' memory never shrinks, and a line of more traces than this has none to spare. */
const LONG_LINE = 1 << 16;

function columnRanges({ width, size }: LateralSpectrum): [number, number][] {
  const most = size > LONG_LINE ? 16 : Math.min(128, BLOCK_FLOATS / size);
  const cols = 8 * Math.ceil(width / Math.ceil(width / most) / 8);
  return Array.from({ length: Math.ceil(width / cols) }, (_, block) => [
    block * cols,
    Math.min(width, (block + 1) * cols),
  ]);
}

/** It may hold leftovers. One more row follows it, for `forwardTask`. */
export function blankSpectrum(size: number, samples: number): LateralSpectrum {
  const width = Math.ceil(samples / 8) * 8;
  const rows = size / 2 + 1;
  const floats = (rows + 1) * 2 * width;
  const data = spare && spare.length >= floats ? spare : allocateSamples(floats);
  spare = undefined;
  return { patch: wholePatch(data, rows, 2 * width), size, width };
}

/** Transforms along the line, padded with zeros to `size` traces and at least `samples` samples. NaN counts as 0. */
export async function toWavenumbers(
  split: Split,
  traces: Patch,
  size: number,
  samples: number,
): Promise<LateralSpectrum & { readonly metNaN: boolean }> {
  const spectrum = blankSpectrum(size, samples);
  const flagged = { ...spectrum.patch, rows: spectrum.patch.rows + 1 };
  const blocks = columnRanges(spectrum).map(([from, to]) => ({
    input: columnsOf(traces, from, to),
    output: columnsOf(flagged, 2 * from, 2 * to),
    args: size,
  }));
  await split(forwardTask, blocks);
  return { ...spectrum, metNaN: rowOf(flagged, spectrum.patch.rows).includes(1) };
}

/**
 * Undoes the order that a transform in place leaves: each row holds two traces, with a block of columns of one beside
 * the same block of the other. Traces only move towards the start, so none is overwritten before it is read.
 */
function unweave(spectrum: LateralSpectrum, traces: number, samples: number): Float32Array {
  const { patch, width } = spectrum;
  const ranges = columnRanges(spectrum);
  const [row, pair] = [new Float32Array(2 * width), new Float32Array(2 * width)];
  for (let trace = 0; trace < traces; trace += 2) {
    row.set(rowOf(patch, trace / 2));
    // In this order, the start of the second trace covers the padding at the end of the first.
    for (const second of [0, 1]) {
      for (const [from, to] of ranges) {
        const cols = to - from;
        const start = 2 * from + second * cols;
        for (let i = 0; i < cols; i++) pair[second * samples + from + i] = row[start + i];
      }
    }
    patch.data.set(pair.subarray(0, 2 * samples), trace * samples);
  }
  return patch.data.subarray(0, traces * samples);
}

/** Transforms back, keeping the first `traces` traces and `samples` samples. The spectrum is used up. */
export async function fromWavenumbers(
  split: Split,
  spectrum: LateralSpectrum,
  traces: number,
  samples: number,
): Promise<Float32Array> {
  const { patch, size } = spectrum;
  // A long line has no memory to spare for a second array, so its result takes the spectrum's place.
  const inPlace = patch.data.byteLength > HUGE_BYTES && patch.data.length < MOST_WASTE * traces * samples;
  const result = inPlace ? undefined : wholePatch(allocateSamples(traces * samples), traces, samples);
  const blocks = columnRanges(spectrum).map(([from, to], block) => {
    const input = columnsOf(patch, 2 * from, 2 * to);
    const output = result ? columnsOf(result, from, to) : { ...input, rows: size / 2 };
    return { input, output, args: { size, paired: inPlace, fromEnd: block % 2 === 1 } };
  });
  await split(backTask, blocks);
  if (patch.data.byteLength <= LARGE_BYTES) spare = patch.data;
  return result?.data ?? unweave(spectrum, traces, samples);
}

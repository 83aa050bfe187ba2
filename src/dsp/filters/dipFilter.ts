import { POINT_FLOATS, workspace } from "../kernels/index.ts";
import {
  blockRanges,
  defineTask,
  patchOf,
  rowOf,
  rowsOf,
  type Split,
  type Traces,
} from "../parallel/blocks.ts";
import { fastLength } from "../transforms/fft.ts";
import { fromWavenumbers, toWavenumbers } from "../transforms/lateral.ts";

const LANES = 4;

/** Dips are in samples per trace, and positive where an event is later on later traces. */
export interface Fan {
  readonly reject: "steep" | "flat" | "positive" | "negative";
  /** The gain changes from one dip to the other as a half cosine. */
  readonly gentle: number;
  readonly steep: number;
}

function fanGain({ reject, gentle, steep }: Fan, dip: number): number {
  const size = reject === "positive" ? dip : reject === "negative" ? -dip : Math.abs(dip);
  const share = (size - gentle) / (steep - gentle);
  const gain = share <= 0 ? 1 : share >= 1 ? 0 : 0.5 + 0.5 * Math.cos(Math.PI * share);
  return reject === "flat" ? 1 - gain : gain;
}

/** k is in cycles per trace and f in cycles per sample. At f = 0 the dip is infinite, of either sign. */
function gainAt(fan: Fan, k: number, f: number): number {
  if (k === 0) return fanGain(fan, 0);
  return f === 0 ? (fanGain(fan, Infinity) + fanGain(fan, -Infinity)) / 2 : fanGain(fan, -k / f);
}

/** Where a row of a `LateralSpectrum` has a sample's real part. The imaginary part is `LANES` further on. */
const placeOf = (sample: number): number => 2 * sample - (sample % LANES);

const fanTask = defineTask<{ fan: Fan; firstRow: number; lateralSize: number }>(
  "dip-fan",
  (input, output, args) => {
    const width = input.cols / 2;
    const size = fastLength(2 * width);
    const { kernels, twiddles, a, b } = workspace({
      twiddles: 2 * size,
      a: size * POINT_FLOATS,
      b: size * POINT_FLOATS,
    });
    kernels.fillTwiddles(twiddles.byteOffset, size);
    const transform = (points: Float32Array): Float32Array =>
      kernels.fft(points.byteOffset, (points === a ? b : a).byteOffset, size, twiddles.byteOffset) ===
      a.byteOffset
        ? a
        : b;

    for (let first = 0; first < input.rows; first += LANES) {
      const lanes = Math.min(LANES, input.rows - first);
      a.fill(0);
      for (let lane = 0; lane < lanes; lane++) {
        const row = rowOf(input, first + lane);
        for (let i = 0, at = lane; i < width; i++, at += POINT_FLOATS) {
          a[at] = row[placeOf(i)];
          a[at + LANES] = row[placeOf(i) + LANES];
        }
      }
      const spectrum = transform(a);
      for (let lane = 0; lane < lanes; lane++) {
        const k = (args.firstRow + first + lane) / args.lateralSize;
        for (let bin = 0, at = lane; bin < size; bin++, at += POINT_FLOATS) {
          const gain = gainAt(args.fan, k, (2 * bin > size ? bin - size : bin) / size) / size;
          // Swapping the parts before and after makes the next transform an inverse.
          const re = spectrum[at];
          spectrum[at] = gain * spectrum[at + LANES];
          spectrum[at + LANES] = gain * re;
        }
      }
      const filtered = transform(spectrum);
      for (let lane = 0; lane < lanes; lane++) {
        const row = rowOf(output, first + lane);
        for (let i = 0, at = lane; i < width; i++, at += POINT_FLOATS) {
          row[placeOf(i)] = filtered[at + LANES];
          row[placeOf(i) + LANES] = filtered[at];
        }
      }
    }
  },
);

/** Both axes are padded twofold with zeros. A missing sample counts as zero and stays missing. */
export async function filterDips(split: Split, source: Traces, fan: Fan): Promise<Float32Array> {
  const { traces, samplesPerTrace } = source;
  const spectrum = await toWavenumbers(split, patchOf(source), fastLength(2 * traces), samplesPerTrace);
  const blocks = blockRanges(spectrum.patch.rows, spectrum.patch.cols, LANES).map(([from, to]) => {
    const rows = rowsOf(spectrum.patch, from, to);
    return { input: rows, output: rows, args: { fan, firstRow: from, lateralSize: spectrum.size } };
  });
  await split(fanTask, blocks);
  const data = await fromWavenumbers(split, spectrum, traces, samplesPerTrace);
  if (spectrum.metNaN) for (let i = 0; i < data.length; i++) if (Number.isNaN(source.data[i])) data[i] = NaN;
  return data;
}

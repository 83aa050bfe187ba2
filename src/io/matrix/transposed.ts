import { allocateSamples } from "../../data/samples.ts";
import type { Section } from "../../data/section.ts";

/** Rows of `width` values as a trace per column, leaving out the first `skip` columns. */
export function transposed(
  values: Float32Array | Float64Array,
  width: number,
  skip = 0,
): Pick<Section, "data" | "traces" | "samplesPerTrace"> {
  const [traces, samplesPerTrace] = [width - skip, values.length / width];
  const data = allocateSamples(traces * samplesPerTrace);
  for (let row = 0; row < samplesPerTrace; row++)
    for (let trace = 0; trace < traces; trace++)
      data[trace * samplesPerTrace + row] = values[row * width + skip + trace];
  return { data, traces, samplesPerTrace };
}

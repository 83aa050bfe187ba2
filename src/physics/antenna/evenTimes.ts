import { allocateSamples } from "../../data/samples.ts";
import { segmentAt } from "../../dsp/resampling/interpolate.ts";

/** Frames at rising times, moved to even times between the same ends by cubics through the four nearest. */
export function atEvenTimes(frames: Float32Array, timesNs: readonly number[]): Float32Array {
  const count = timesNs.length;
  const floats = frames.length / count;
  const even = allocateSamples(frames.length);
  for (let n = 0; n < count; n++) {
    const timeNs = timesNs[0] + (n * (timesNs[count - 1] - timesNs[0])) / (count - 1);
    const first = Math.max(0, Math.min(count - 4, segmentAt(timesNs, timeNs) - 1));
    const knots = timesNs.slice(first, first + 4);
    for (const [k, knot] of knots.entries()) {
      const weight = knots.reduce(
        (all, other) => (other === knot ? all : (all * (timeNs - other)) / (knot - other)),
        1,
      );
      for (let i = 0; i < floats; i++) even[n * floats + i] += weight * frames[(first + k) * floats + i];
    }
  }
  return even;
}

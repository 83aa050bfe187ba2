import { uniformNoise } from "../../src/dsp/statistics/random.ts";
import { ricker, sectionOf } from "./sections.ts";

export function gaussianNoise(seed) {
  const random = uniformNoise(seed);
  for (let skip = 0; skip < 10; skip++) random();
  return () => Math.sqrt(-2 * Math.log((random() + 1) / 2)) * Math.cos(Math.PI * random());
}

/** The shortest path from transmitter to receiver over a circle, by search: not the formula that is fitted. */
export function shortestPathM(xM, { centreM, radiusM, separationM }) {
  const over = (angle) => {
    const [x, z] = [radiusM * Math.sin(angle), centreM - radiusM * Math.cos(angle)];
    return Math.hypot(xM - separationM / 2 - x, z) + Math.hypot(xM + separationM / 2 - x, z);
  };
  let [low, high] = [-Math.PI / 2, Math.PI / 2];
  for (let round = 0; round < 50; round++) {
    const third = (high - low) / 3;
    if (over(low + third) < over(high - third)) high -= third;
    else low += third;
  }
  return over(low);
}

/** A 500 MHz line of 251 traces with a pipe under trace 125. The noise's deviation is a share of the apex's amplitude. */
export function pipeLine({
  velocity,
  centreM,
  radiusM = 0,
  separationM = 0,
  noise = 0.1,
  seed = 1,
  lateNs = 0,
}) {
  const paths = Array.from({ length: 251 }, (_, trace) =>
    shortestPathM(0.02 * (trace - 125), { centreM, radiusM, separationM }),
  );
  const random = gaussianNoise(seed);
  const apexNs = paths[125] / velocity + lateNs;
  const section = sectionOf(
    {
      traces: 251,
      samples: Math.ceil(16 * apexNs + 50),
      dxM: 0.02,
      antennaMhz: 500,
      acquisition: { antennaSeparationM: separationM },
    },
    (trace, i) =>
      (paths[125] / paths[trace]) ** 1.5 * ricker(0.1 * i - lateNs - paths[trace] / velocity, 500) +
      noise * random(),
  );
  return { section, apexNs };
}

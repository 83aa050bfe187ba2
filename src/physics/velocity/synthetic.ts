import { createSection, type Section, timeAxis, traceOf } from "../../data/section.ts";
import { evenDistances } from "../../data/spacing.ts";
import { uniformNoise } from "../../dsp/statistics/random.ts";
import { WAVELETS } from "../forward/recording.ts";
import type { Layer } from "./ground.ts";

export type Arrival = readonly [timeNs: number, amplitude: number];

export interface Recording {
  readonly traces: number;
  readonly firstM: number;
  readonly stepM: number;
  readonly antennaMhz: number;
  readonly windowNs: number;
  readonly noise: number;
  readonly seed: number;
}

/** Ricker wavelets at the arrivals of each position, at twenty samples to a period, from two periods before the pulse. */
export function drawArrivals(recording: Recording, arrivalsAt: (positionM: number) => Arrival[]): Section {
  const { traces, antennaMhz, noise } = recording;
  const intervalNs = 50 / antennaMhz;
  const distanceM = evenDistances(traces, recording.stepM, recording.firstM);
  const section = createSection({
    line: "synthetic",
    traces,
    samplesPerTrace: 40 + Math.ceil(recording.windowNs / intervalNs),
    axis: timeAxis(intervalNs, -40 * intervalNs),
    columns: { distanceM },
    acquisition: { antennaMhz, antennaSeparationM: 0 },
  });
  const random = uniformNoise(recording.seed);
  distanceM.forEach((positionM, index) => {
    const trace = traceOf(section, index);
    for (let i = 0; i < trace.length; i++) trace[i] = noise * random();
    for (const [timeNs, amplitude] of arrivalsAt(positionM)) {
      const centre = 40 + timeNs / intervalNs;
      for (let i = Math.max(0, Math.ceil(centre - 40)); i < Math.min(trace.length, centre + 40); i++)
        trace[i] += amplitude * WAVELETS.ricker.at((i - centre) / 20);
    }
  });
  return section;
}

/** The time of the reflection from the bottom of these layers, along the ray that Snell's law bends. */
export function refractedTimeNs(layers: readonly Layer[], offsetM: number): number {
  let [low, high, timeNs] = [0, 1 / Math.max(...layers.map(({ velocityMPerNs }) => velocityMPerNs)), 0];
  for (let round = 0; round < 50; round++) {
    const slowness = (low + high) / 2;
    let reachedM = 0;
    timeNs = 0;
    for (const { thicknessM, velocityMPerNs } of layers) {
      const pathM = (2 * thicknessM) / Math.sqrt(1 - (slowness * velocityMPerNs) ** 2);
      reachedM += pathM * slowness * velocityMPerNs;
      timeNs += pathM / velocityMPerNs;
    }
    if (reachedM < offsetM) low = slowness;
    else high = slowness;
  }
  return timeNs;
}

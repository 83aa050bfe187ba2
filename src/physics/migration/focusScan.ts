import type { Section } from "../../data/section.ts";
import type { Split } from "../../dsp/parallel/blocks.ts";
import { blankSpectrum, fromWavenumbers } from "../../dsp/transforms/lateral.ts";
import { planeWavesOf } from "./planeWaves.ts";
import { imageOf, type MigrationOptions } from "./record.ts";
import { stoltMap } from "./stolt.ts";

/** Traces and samples of the image in time, each from the first up to but not including the second. */
export interface FocusBox {
  readonly traces: readonly [number, number];
  readonly samples: readonly [number, number];
}

export type Trial = { readonly velocityMPerNs: number; readonly focus: number };

/**
 * Returns a way to score any velocity up to that of `options`: N·ΣE⁴/(ΣE²)² of the Stolt image's envelope E over the
 * box's N samples. It is 1 for an even envelope, about 2 for noise, and N for a single point.
 */
export async function focusScorer(
  split: Split,
  section: Section,
  box: FocusBox,
  options: MigrationOptions,
): Promise<(velocityMPerNs: number) => Promise<Trial>> {
  const waves = await planeWavesOf(split, section, options);
  const image = async (velocityMPerNs: number, turns: number): Promise<Float32Array> => {
    const mapped = blankSpectrum(waves.spectrum.size, waves.samples);
    await stoltMap(split, waves, velocityMPerNs, mapped, turns);
    return fromWavenumbers(split, mapped, section.traces, waves.samples);
  };
  return async (velocityMPerNs) => {
    const { data: real } = imageOf(section, await image(velocityMPerNs, 0));
    const imaginary = await image(velocityMPerNs, 0.25);
    let [count, squares, fourths] = [0, 0, 0];
    for (let trace = box.traces[0]; trace < box.traces[1]; trace++) {
      const first = trace * waves.samples;
      for (let at = first + box.samples[0]; at < first + box.samples[1]; at++) {
        const power = real[at] * real[at] + imaginary[at] * imaginary[at];
        if (Number.isNaN(power)) continue;
        count++;
        squares += power;
        fourths += power * power;
      }
    }
    return { velocityMPerNs, focus: squares > 0 ? (count * fourths) / squares ** 2 : 0 };
  };
}

export function bestIndex(trials: readonly Trial[]): number {
  return trials.reduce((best, { focus }, index) => (focus > trials[best].focus ? index : best), 0);
}

/** The top of a parabola through the best of some rising velocities, and the span that scores over 90 % of it. */
export function peakOf(trials: readonly Trial[]): { best: number; low: number; high: number } {
  const top = bestIndex(trials);
  const level = 0.9 * trials[top].focus;
  const edge = (step: number): number => {
    let at = top;
    while (trials[at + step]?.focus > level) at += step;
    const [inside, outside] = [trials[at], trials[at + step]];
    const share = outside ? (inside.focus - level) / (inside.focus - outside.focus) : 0;
    return inside.velocityMPerNs + share * ((outside ?? inside).velocityMPerNs - inside.velocityMPerNs);
  };
  let best = trials[top].velocityMPerNs;
  if (top > 0 && top < trials.length - 1) {
    const [[x0, y0], [x2, y2]] = [trials[top - 1], trials[top + 1]].map(({ velocityMPerNs, focus }) => [
      velocityMPerNs - best,
      focus - trials[top].focus,
    ]);
    best += (y0 * x2 * x2 - y2 * x0 * x0) / (2 * (y0 * x2 - y2 * x0));
  }
  return { best, low: edge(-1), high: edge(1) };
}

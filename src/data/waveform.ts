import { allocateSamples } from "./samples.ts";
import { createSection, type Section, timeAxis } from "./section.ts";

/** A waveform is a section of one trace, so every filter takes it, and a survey can hold many. */
export function isWaveform(section: Section): boolean {
  return section.traces === 1 && !section.panel;
}

export function createWaveform(
  samples: ArrayLike<number>,
  intervalNs: number,
  startNs = 0,
  name = "waveform",
): Section {
  const data = allocateSamples(samples.length);
  data.set(samples);
  const axis = timeAxis(intervalNs, startNs);
  return createSection({ traces: 1, samplesPerTrace: samples.length, axis, data, line: name });
}

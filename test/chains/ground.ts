import { ricker, sectionOf } from "../support/sections.ts";

const C = 0.299792458;

/** A recording of one point target, from the travel times alone. The pulse peaks at `firedNs` as it leaves. */
export function targetLine({
  velocity = 0.09,
  depthM = 0.6,
  atM = 2,
  separationM = 0.16,
  firedNs = 5,
  stated = true,
  line = "L1",
} = {}) {
  const echoNs = (x) =>
    (Math.hypot(x - separationM / 2 - atM, depthM) + Math.hypot(x + separationM / 2 - atM, depthM)) /
    velocity;
  const section = sectionOf(
    {
      traces: 201,
      samples: 400,
      dxM: 0.02,
      antennaMhz: 500,
      line,
      acquisition: { antennaSeparationM: stated ? separationM : null },
    },
    (trace, i) => {
      const [timeNs, ns] = [0.1 * i - firedNs, echoNs(0.02 * trace)];
      return 3 * ricker(timeNs - separationM / C, 500) + (echoNs(atM) / ns) ** 2 * ricker(timeNs - ns, 500);
    },
  );
  return { section, trace: atM / 0.02, fileTimeNs: firedNs + echoNs(atM) };
}

/** The value of the vertical axis at which a trace's envelope, or its own samples, peak between two levels. */
export function peakLevel({ data, samplesPerTrace, axis }, trace, [from, to]) {
  const at = (i) => data[trace * samplesPerTrace + i];
  let best = -1;
  for (let i = 1; i + 1 < samplesPerTrace; i++) {
    const level = axis.start + i * axis.step;
    if (level >= from && level <= to && (best < 0 || at(i) > at(best))) best = i;
  }
  const offset = (at(best - 1) - at(best + 1)) / (2 * (at(best - 1) - 2 * at(best) + at(best + 1)));
  return axis.start + (best + offset) * axis.step;
}

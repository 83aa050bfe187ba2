import { axisValue, type Section } from "../../data/section.ts";
import { LIGHT_M_PER_NS, periodNs } from "../../data/units.ts";
import { directWaveOf, LEAST_LIKENESS, matchArrivals, typicalArrival } from "../../dsp/picking/directWave.ts";
import { lineArrival } from "../../dsp/picking/firstBreak.ts";
import type { RunContext } from "../../graph/index.ts";
import { centreMhz } from "../shared/sampling.ts";

/** Times are on the section's axis. */
export interface TimedWave {
  readonly onsetNs: number;
  readonly peakNs: number;
  readonly firstPeakNs: number;
  /** Its time between the antennas. */
  readonly directNs: number;
  readonly periodNs: number;
  /** How much later it comes than the survey's; 0 for a line on its own, and null if the two are unlike. */
  readonly driftNs: number | null;
}

const sameRadar = (a: Section, b: Section): boolean =>
  b.axis.domain === "time" &&
  Math.abs(a.axis.step / b.axis.step - 1) < 0.02 &&
  a.acquisition.antennaMhz === b.acquisition.antennaMhz;

/** A line's direct wave, on the same swings as the survey's other lines; null if none stands out. */
export function findDirectWave(section: Section, threshold: number, context: RunContext): TimedWave | null {
  const { axis } = section;
  // Whether there is a signal is told by the caller.
  const period = periodNs(centreMhz(section, { ...context, warn() {} }));
  const reach = (1.5 * period) / axis.step;
  const arrival = lineArrival(section, threshold, reach);
  if (!arrival) return null;
  const peers = context.peers.filter((peer) => sameRadar(section, peer));
  const arrivals = peers.map((peer) => lineArrival(peer, threshold, reach));
  const model = typicalArrival(
    arrivals.filter((each) => each !== null),
    reach,
  );
  const match = model && matchArrivals(model, arrival, reach);
  const alike = !match || match.likeness >= LEAST_LIKENESS;
  if (alike && match?.polarity === -1)
    context.warn(
      "The direct wave is upside down beside that of the survey's first lines, as when one antenna is turned round. Time zero allows for it. Signed amplitudes do not: reverse this line with a Gain of −1 before a signed volume.",
    );
  const wave = directWaveOf(arrival, reach, alike ? model : undefined);
  const [onsetNs, peakNs, firstPeakNs] = [wave.onset, wave.peak, wave.firstPeak].map((at) =>
    axisValue(axis, at),
  );
  const separationM = section.acquisition.antennaSeparationM;
  // A shielded pair of antennas is about a third of a period apart, which is also how long an abrupt swing takes to rise.
  const unknownNs = wave.abrupt ? firstPeakNs - onsetNs : 0;
  const driftNs = match ? axisValue(axis, match.lag) - peers[arrivals.indexOf(model)].axis.start : 0;
  return {
    onsetNs,
    peakNs,
    firstPeakNs,
    directNs: separationM === null ? unknownNs : separationM / LIGHT_M_PER_NS,
    periodNs: period,
    driftNs: alike ? driftNs : null,
  };
}

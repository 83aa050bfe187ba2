// The witnesses that every format has: the data's own spectrum, the wheel's ticks and the track.

import type { Section } from "../../data/section.ts";
import { typicalSpacingM } from "../../data/spacing.ts";
import { formatNumber, periodNs } from "../../data/units.ts";
import { dataBand, neighbourLikeness } from "../../dsp/statistics/evidence.ts";
import { withTrackLength } from "./doubtLength.ts";
import { withField } from "./supplied.ts";
import { withoutTicks } from "./ticks.ts";
import { type Warn, weigh } from "./witnesses.ts";

export const ESTIMATE_FIELD = "Centre frequency, estimated from the data";

/** Lossy ground pulls the band down to a third of the antenna's frequency. Little pushes it up. */
const [LOWEST_SHARE, HIGHEST_SHARE] = [1 / 5, 3];
/** Next to the data's peak, less power than this at the stated frequency is none. */
const NO_POWER = 0.01;
/** Below this the data is seismic or inductive, and has no radar's wavelength. */
const LOWEST_RADAR_MHZ = 1;
const GROUND_M_PER_NS = 0.1;
const FEWEST_TRACES = 16;

function withFrequency(section: Section, file: string, warn: Warn): { section: Section; mhz: number | null } {
  const { antennaMhz } = section.acquisition;
  const band = dataBand(section);
  if (!band) return { section, mhz: antennaMhz };
  const { centreMhz } = band;
  const estimated = withField(section, {
    name: ESTIMATE_FIELD,
    value: centreMhz,
    unit: "MHz",
    assumed: true,
  });
  if (!antennaMhz) return { section: estimated, mhz: band.isPulse ? centreMhz : null };
  const share = centreMhz / antennaMhz;
  const absurd = (share < LOWEST_SHARE || share > HIGHEST_SHARE) && band.powerNear(antennaMhz) < NO_POWER;
  if (!absurd || !band.isPulse) return { section, mhz: antennaMhz };
  const advice = "If the antenna is right, the time window is wrong. Edit metadata sets either.";
  weigh(
    { file, what: "antenna frequency", unit: "MHz", advice },
    [
      [centreMhz, "the data's spectrum"],
      [antennaMhz, "the header"],
    ],
    warn,
  );
  return {
    section: { ...estimated, acquisition: { ...section.acquisition, antennaMhz: centreMhz } },
    mhz: centreMhz,
  };
}

/** The data gives no spacing of its own, but it can rule one out. */
function withPossibleSpacing(section: Section, mhz: number | null, file: string, warn: Warn): Section {
  const spacingM = typicalSpacingM(section);
  if (!spacingM || !mhz || mhz < LOWEST_RADAR_MHZ || section.traces < FEWEST_TRACES) return section;
  const wavelengthM = GROUND_M_PER_NS * periodNs(mhz);
  const wavelengths = spacingM / wavelengthM;
  const stated = `${file}: the trace spacing is ${formatNumber(spacingM)} m by the header, but`;
  const wavelength = `wavelength (${formatNumber(wavelengthM, 2)} m in typical ground)`;
  const dropped = (cause: string): Section => {
    warn(`${stated} ${cause}. It is not used.`);
    return { ...section, columns: { ...section.columns, distanceM: null } };
  };
  if (wavelengths < 1e-3 && wavelengths * section.traces < 0.5)
    return dropped(`that makes the whole line shorter than half a ${wavelength}`);
  // Traces a wavelength apart share little but flat layers. Roads and ice have those, so only a far larger step is ruled out.
  if (wavelengths < 2 || !(neighbourLikeness(section) > 0.9) || section.columns.x) return section;
  const cause = `neighbouring traces are as alike as if they lay within a ${wavelength}`;
  if (wavelengths > 200) return dropped(cause);
  warn(`${stated} ${cause}. It is kept. If the line was recorded by time, give it distances with Grid.`);
  return section;
}

/** Compares what the header says with the data and the track. The distances of a gather are antenna separations. */
export function crossExamined(read: Section, file: string, isGather: boolean, warn: Warn): Section {
  const { section, mhz } = withFrequency(read, file, warn);
  if (isGather) return section;
  return withPossibleSpacing(withTrackLength(withoutTicks(section), file, warn), mhz, file, warn);
}

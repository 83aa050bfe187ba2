import { InputError } from "../../data/errors.ts";
import { GEOGRAPHIC_CRS, metresPerDegree } from "../../data/track.ts";
import { interpolate } from "../../dsp/resampling/interpolate.ts";
import { uniformNoise } from "../../dsp/statistics/random.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { seedParam } from "../shared/seed.ts";

/** A walking pace of 1 m/s, with a fix every second. */
const FIX_STEP_M = 1;
const MARK_STEP_M = 10;

export const syntheticTrack = defineNode({
  type: "synthetic-track",
  version: 1,
  title: "Synthetic track",
  category: "Sources",
  summary:
    "Makes a line look as if it was walked with a GPS and no wheel: a fix every metre, and a mark every ten.",
  guide: {
    use: "To try the position nodes without a GPS recording.",
    risk: "Its errors are independent from fix to fix. A real receiver's drift slowly, and smoothing does not remove them.",
    example: "gps-line",
  },
  keywords: "example demo simulate gps jitter",
  inputs: { section: port.section() },
  outputs: { section: port.section() },
  params: {
    latitudeDeg: param.number({
      label: "Latitude",
      unit: "°",
      default: 45,
      min: -89,
      max: 89,
      help: "Of the start; south is negative.",
    }),
    longitudeDeg: param.number({
      label: "Longitude",
      unit: "°",
      default: 9,
      min: -180,
      max: 180,
      help: "Of the start; west is negative.",
    }),
    headingDeg: param.number({
      label: "Heading",
      unit: "°",
      default: 30,
      min: -360,
      max: 360,
      help: "At the start, clockwise from north.",
    }),
    turnDeg: param.number({
      label: "Turn",
      unit: "°",
      default: 90,
      min: -720,
      max: 720,
      help: "How far the heading swings to the right over the line.",
    }),
    jitterM: param.number({
      label: "Jitter",
      unit: "m",
      default: 0.1,
      min: 0,
      max: 100,
      slider: [0, 2],
      help: "The largest error of a fix, east and north.",
    }),
    seed: seedParam,
  },
  run({ section }, { latitudeDeg, longitudeDeg, headingDeg, turnDeg, jitterM, seed }) {
    const along = section.columns.distanceM?.map((at, _, all) => Math.abs(at - all[0]));
    const lengthM = along?.at(-1);
    if (!along || !lengthM)
      throw new InputError("Synthetic track needs a line with distances. Wire a Synthetic line to it.");
    const knots = Array.from({ length: Math.ceil(lengthM / FIX_STEP_M) + 1 }, (_, fix) => fix * FIX_STEP_M);
    const noise = uniformNoise(seed);
    const scales = metresPerDegree(latitudeDeg);
    const [x, y] = [Math.sin, Math.cos].map((part, axis) => {
      let walkedM = 0;
      const fixes = knots.map((at) => {
        const fix = [longitudeDeg, latitudeDeg][axis] + (walkedM + jitterM * noise()) / scales[axis];
        walkedM +=
          FIX_STEP_M * part(((headingDeg + (turnDeg * (at + FIX_STEP_M / 2)) / lengthM) * Math.PI) / 180);
        return fix;
      });
      return along.map((at) => interpolate(knots, fixes, at));
    });
    const leg = (trace: number): number => Math.floor(along[trace] / MARK_STEP_M + 1e-9);
    const mark = section.columns.mark.map((_, trace) => Number(leg(trace) !== leg(trace - 1)));
    return {
      section: {
        ...section,
        crs: GEOGRAPHIC_CRS,
        columns: { ...section.columns, distanceM: null, x, y, mark },
        acquisition: { ...section.acquisition, traceIntervalS: lengthM / (section.traces - 1) },
      },
    };
  },
});

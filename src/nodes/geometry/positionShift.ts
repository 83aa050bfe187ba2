import { InputError } from "../../data/errors.ts";
import type { Section } from "../../data/section.ts";
import {
  distanceAlong,
  GEOGRAPHIC_CRS,
  GPS_SMOOTHING_M,
  smoothDistanceAlong,
  type Track,
} from "../../data/track.ts";
import { interpolate } from "../../dsp/resampling/interpolate.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import type { NumberParam } from "../../graph/params.ts";
import { inMetres, metresPerUnit } from "../../io/position/projection.ts";
import { elapsedS, requireTrack, trackOf, withColumns } from "./placement.ts";

const offset = (label: string, help: string): NumberParam<number> =>
  param.number({ label, unit: "m", default: 0, min: -1e8, max: 1e8, slider: [-5, 5], help });

/** −1 if the line has been reversed since it was walked. */
const travelOf = ({ columns: { sourceTrace }, traces }: Section): number =>
  sourceTrace[traces - 1] < sourceTrace[0] ? -1 : 1;

/** A fix that is logged late shows where the antenna was, so each trace takes the position logged that much later. */
function withoutLatency(section: Section, latencyS: number): Section {
  requireTrack(section, "A latency");
  const elapsed = elapsedS(section);
  if (!elapsed)
    throw new InputError(
      "A latency needs the traces' times. Set traceIntervalS in Edit metadata, or use forwardM.",
    );
  const travel = travelOf(section);
  const times = elapsed.map((seconds) => travel * seconds);
  const later = (column: Float64Array | null): Float64Array | null =>
    column && times.map((time) => interpolate(times, column, time + travel * latencyS, "extrapolate"));
  const { x, y, z } = section.columns;
  return withColumns(section, { x: later(x), y: later(y), z: later(z) });
}

/** The direction of each trace's chord of the track. */
function headingsOf(track: Track, chordM: number): (trace: number) => [number, number] {
  const along = smoothDistanceAlong(track, chordM) ?? distanceAlong(track.x, track.y);
  if (along[along.length - 1] === 0)
    throw new InputError("This line never moves, so it has no heading. Shift it with xM and yM.");
  const half = Math.max(chordM / 2, 1e-6);
  return (trace) => {
    const [dx, dy] = [track.x, track.y].map(
      (column) =>
        interpolate(along, column, along[trace] + half) - interpolate(along, column, along[trace] - half),
    );
    const length = Math.hypot(dx, dy) || 1;
    return [dx / length, dy / length];
  };
}

export const positionShift = defineNode({
  type: "position-shift",
  version: 1,
  title: "Position shift",
  category: "Geometry",
  summary:
    "Moves every trace's position: east and north, along and across the heading, or by the GPS's delay.",
  guide: {
    formula: String.raw`\mathbf{p}'(t) = \mathbf{p}(t + \tau) + a\,\hat{\mathbf{f}} + b\,\hat{\mathbf{r}} + (\Delta x, \Delta y)`,
    symbols:
      "p is the position logged at time t, and τ the latency. a and b are the offsets along the heading f̂ and to its right r̂.",
    use: "When the GPS antenna is not over the radar's, or when a straight pipe zigzags between lines walked in opposite directions.",
    risk: "The wrong sign doubles the error. Where the track halts or turns sharply, the heading is poor and the offsets swing with it.",
    example: "examples/positions",
  },
  keywords: "offset lever arm latency lag gps antenna move translate",
  inputs: { section: port.section() },
  outputs: { section: port.section() },
  params: {
    xM: offset("East (x)", "Added to every easting."),
    yM: offset("North (y)", "Added to every northing."),
    forwardM: offset(
      "Forward",
      "How far the radar antenna is ahead of the GPS antenna, in the direction walked.",
    ),
    rightM: offset("Right", "How far the radar antenna is to the right of the GPS antenna."),
    latencyS: param.number({
      label: "Latency",
      unit: "s",
      default: 0,
      min: -600,
      max: 600,
      slider: [-2, 2],
      help: "How long after it is measured a fix reaches the recorder. Put this node before Grid.",
    }),
    smoothingM: param.number({
      label: "Heading over",
      unit: "m",
      default: GPS_SMOOTHING_M,
      min: 0,
      max: 1000,
      slider: [0, 20],
      help: "The heading is that of a chord this long, so that jitter does not swing it.",
    }),
  },
  run({ section: input }, { xM, yM, forwardM, rightM, latencyS, smoothingM }, { warn }) {
    const section = latencyS === 0 ? input : withoutLatency(input, latencyS);
    if (latencyS !== 0 && input.history.some(({ type, params }) => type === "grid" && params.resample))
      warn("Grid has already spaced these traces by the late positions. Move this node before it.");
    const travel = travelOf(section);
    const { distanceM } = section.columns;
    if (!xM && !yM && !rightM && (!forwardM || (distanceM && !trackOf(section)))) {
      const rising = distanceM && distanceM[section.traces - 1] < distanceM[0] ? -1 : 1;
      return {
        section: withColumns(section, {
          distanceM: distanceM?.map((at) => at + travel * rising * forwardM) ?? null,
        }),
      };
    }
    const track = requireTrack(section, "This shift");
    const heading = forwardM || rightM ? headingsOf(inMetres(track, section.crs), smoothingM) : () => [0, 0];
    const [x, y] = [track.x.slice(), track.y.slice()];
    let scale = metresPerUnit(section.crs, x[0], y[0]);
    for (let trace = 0; trace < section.traces; trace++) {
      if (section.crs === GEOGRAPHIC_CRS) scale = metresPerUnit(section.crs, x[trace], y[trace]);
      const [east, north] = heading(trace);
      x[trace] += (xM + travel * (forwardM * east + rightM * north)) / scale[0];
      y[trace] += (yM + travel * (forwardM * north - rightM * east)) / scale[1];
    }
    return { section: withColumns(section, { x, y }) };
  },
});

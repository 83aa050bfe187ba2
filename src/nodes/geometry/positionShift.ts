import { GPS_SMOOTHING_M } from "../../data/track.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import type { NumberParam } from "../../graph/params.ts";
import { shifted, withoutLatency } from "../../io/placing/shift.ts";

const offset = (label: string, help: string): NumberParam<number> =>
  param.number({ label, unit: "m", default: 0, min: -1e8, max: 1e8, slider: [-5, 5], help });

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
  run({ section }, { latencyS, ...shift }, { warn }) {
    if (latencyS !== 0 && section.acquisition.gridded === "resampled")
      warn("Grid has already spaced these traces by the late positions. Move this node before it.");
    return { section: shifted(latencyS === 0 ? section : withoutLatency(section, latencyS), shift) };
  },
});

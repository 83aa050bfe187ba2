import { InputError } from "../../data/errors.ts";
import type { Section, VerticalAxis } from "../../data/section.ts";
import { countOf, formatNumber } from "../../data/units.ts";
import { halfWidthFor } from "../../dsp/filters/running.ts";
import { smoothSurface } from "../../dsp/filters/smoothSurface.ts";
import { interpolate } from "../../dsp/resampling/interpolate.ts";
import { warpTraces } from "../../dsp/resampling/warpTraces.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";
import { depthSteps } from "../../physics/velocity/toDepth.ts";
import { groundParams, resolveGround, resolveLayers } from "../shared/ground.ts";
import { lengthInTraces } from "../shared/sampling.ts";

/** Relief of more than this many times the record's length is taken for a fault in the elevations. */
const MOST_RELIEF = 100;

/** Elevations with their gaps bridged, and smoothed. */
function surfaceOf({ columns: { z } }: Section, halfWidth: number, { warn }: RunContext): Float64Array {
  const known = [...(z?.keys() ?? [])].filter((trace) => Number.isFinite(z?.[trace]));
  if (!z || known.length === 0)
    throw new InputError(
      "This line has no elevations. Give it a table of them, on an Elevation file or Elevations node before this one.",
    );
  if (known.length < z.length)
    warn(
      `The elevation of ${countOf(z.length - known.length, "trace")} is missing, and is taken from the neighbours.`,
    );
  const values = known.map((trace) => z[trace]);
  return smoothSurface(
    z.map((_, trace) => interpolate(known, values, trace)),
    halfWidth,
  );
}

export const topography = defineNode({
  type: "topographic-correction",
  version: 1,
  title: "Topographic correction",
  category: "Velocity",
  summary: "Hangs each trace from its own elevation, so that level layers look level.",
  guide: {
    formula: String.raw`z = z_\text{ground}(x) - \frac{v\,t}{2}`,
    symbols:
      "z is the elevation given to the sample at time t, for one velocity v and antennas at one point. Layers, separation and the pulse's delay are treated as in Time to depth.",
    use: "When the relief is not small beside the depth of what you look for.",
    risk: "A wrong velocity leaves a copy of the relief in every layer, and noisy heights shake them all. On slopes over about 10 %, migrate to elevation with Kirchhoff instead.",
    example: "topography",
  },
  keywords: "topography elevation static terrain relief datum surface normalisation topo",
  inputs: { section: port.section(), medium: port.optional(port.medium()) },
  outputs: { section: port.section() },
  params: {
    ...groundParams,
    smoothingM: param.number({
      label: "Smoothing",
      unit: "m",
      default: 0,
      counts: "traces",
      min: 0,
      max: 1e5,
      slider: [0, 10],
      help: "Elevations are averaged over this length, since their noise would shake every layer.",
    }),
    output: param.choice({
      label: "Vertical axis",
      default: "elevation",
      options: { elevation: "Elevation", time: "Time below the highest point" },
      help: "Time only delays each trace. A section already in depth needs no velocity, and always gives elevation.",
    }),
  },
  run({ section, medium }, params, context) {
    const { axis, samplesPerTrace } = section;
    if (section.panel || (axis.domain !== "time" && axis.domain !== "depth"))
      throw new InputError("Topographic correction needs a line in time or depth. Wire one to it.");
    const z = surfaceOf(
      section,
      params.smoothingM === 0 ? 0 : halfWidthFor(lengthInTraces(section, params.smoothingM, "smoothingM")),
      context,
    );
    const [lowM, highM] = [z.reduce((a, b) => Math.min(a, b)), z.reduce((a, b) => Math.max(a, b))];
    context.note("Ground", `${formatNumber(lowM, 6)} to ${formatNumber(highM, 6)} m`);
    if (lowM === highM)
      context.warn("Every trace has the same elevation. Check that the line's elevations were measured.");

    /** Moves each trace down by its drop in steps of `stepM`, and reads it there through `from`. */
    const hang = (
      to: VerticalAxis,
      count: number,
      stepM: number,
      from: (sample: number) => number,
      facts: Pick<Section, "ground" | "datum"> = {},
    ): { section: Section } => {
      const extra = Math.ceil((highM - lowM) / stepM - 1e-6);
      if (extra > MOST_RELIEF * count)
        throw new InputError(
          `The elevations span ${formatNumber(highM - lowM)} m, over ${MOST_RELIEF} times the record's depth. Check their unit, and look for a stray value.`,
        );
      const data = warpTraces(
        section,
        count + extra,
        (trace, i) => from(i - (highM - z[trace]) / stepM),
        context.progress,
      );
      return {
        section: {
          ...section,
          ...facts,
          data,
          samplesPerTrace: count + extra,
          axis: to,
          columns: { ...section.columns, z },
        },
      };
    };
    const elevations = (start: number, step: number): VerticalAxis => ({
      domain: "elevation",
      start: highM - start,
      step: -step,
    });
    if (axis.domain === "depth")
      return hang(elevations(axis.start, axis.step), samplesPerTrace, axis.step, (i) => i);
    if (params.output === "time") {
      const ground = resolveLayers(section, medium, params.velocityMPerNs, context);
      const { velocityMPerNs } = ground.layers[0];
      const air = -axis.start / axis.step - 0.5;
      return hang(axis, samplesPerTrace, (velocityMPerNs * axis.step) / 2, (i) => (i < air ? NaN : i), {
        ground,
        datum: { elevationM: highM, velocityMPerNs },
      });
    }
    const ground = resolveGround(section, medium, params, context);
    const { start, step, count, sampleAt } = depthSteps(section, ground);
    const from = (i: number): number => (i < -0.5 ? NaN : sampleAt(Math.max(0, start + i * step)));
    return hang(elevations(start, step), count, step, from, { ground });
  },
});

import { extent } from "d3-array";
import { InputError } from "../../data/errors.ts";
import { withColumns } from "../../data/placement.ts";
import type { Acquisition, Section } from "../../data/section.ts";
import { evenSpacingM, typicalSpacingM } from "../../data/spacing.ts";
import { GEOGRAPHIC_CRS, unwrap } from "../../data/track.ts";
import { countOf, formatNumber, periodNs, roundTo } from "../../data/units.ts";
import { type Between, regrid } from "../../dsp/resampling/regrid.ts";
import { morphInWindows } from "../../dsp/signals/morph.ts";
import { defineNode, port, type RunContext } from "../../graph/index.ts";
import { GRID_BY_MODE } from "../../io/placing/gridModes.ts";
import { GRID_MODES } from "../../io/position/positions.ts";
import { TYPICAL_VELOCITY_M_PER_NS } from "../../physics/velocity/sectionGround.ts";
import { centreMhz } from "../shared/sampling.ts";
import { gridParams } from "./gridParams.ts";

/** Jitter while standing still makes the median step tiny, so the mean step is its floor. */
function trackIntervalM(distanceM: Float64Array, spacingM: number): number {
  const [from = 0, to = 0] = extent(distanceM);
  return roundTo(Math.max(spacingM, (to - from) / (distanceM.length - 1)), 3);
}

function morpher(section: Section, windowNs: number | "auto", context: RunContext): Between {
  if (section.axis.domain !== "time")
    throw new InputError(
      "Frequency-domain interpolation needs a section in time. Set interpolation to linear.",
    );
  const lengthNs =
    windowNs === "auto"
      ? context.derive("windowNs", roundTo(4 * periodNs(centreMhz(section, context)), 3))
      : windowNs;
  return morphInWindows(section.samplesPerTrace, section.axis.step, lengthNs);
}

function warnOfAliasing({ acquisition }: Section, intervalM: number, context: RunContext): void {
  if (!acquisition.antennaMhz) return;
  const quarterM = (TYPICAL_VELOCITY_M_PER_NS * periodNs(acquisition.antennaMhz)) / 4;
  if (intervalM > quarterM)
    context.warn(
      `An interval over ${formatNumber(quarterM, 2)} m, a quarter wavelength at 0.1 m/ns, aliases steep flanks.`,
    );
}

function marked(section: Section, gridded: Acquisition["gridded"]): Section {
  return { ...section, acquisition: { ...section.acquisition, gridded } };
}

export const grid = defineNode({
  type: "grid",
  version: 1,
  title: "Grid",
  category: "Geometry",
  summary: "Gives every trace a position along the line, and resamples the line to even steps.",
  guide: {
    formula: String.raw`y_j(t) = \operatorname*{mean}_{|s_i - s_0 - j\Delta s| \,\le\, w/2} x_i(t)`,
    symbols:
      "xᵢ is the trace at distance sᵢ, s₀ is the start, Δs the interval and w the width of a bin. An empty bin is interpolated from its neighbours.",
    use: "Before migration, a dip filter or a velocity fit, whenever the line was recorded by time, by marks or by GPS.",
    risk: "Distances wrong by 5 % make fitted velocities wrong by 5 %. An interval over a quarter of a wavelength aliases steep flanks, and traces interpolated across a gap look like data.",
    example: "examples/positions",
  },
  keywords:
    "positions distance marks spacing resample rubber band normalise gps xyz interpolate rubbersheet normalisation normalization marker interpolation equidistant",
  inputs: { section: port.section(), table: port.optional(port.table({ label: "Positions" })) },
  outputs: { section: port.section() },
  params: gridParams,
  run({ section: input, table }, given, context) {
    const stated = GRID_MODES.find((code) => code === table?.summary?.mode);
    if (stated && stated !== given.mode) {
      context.derive("mode", stated);
      if (given.mode !== "HR")
        context.warn(`The mark file's mode, ${stated}, is used in place of ${given.mode}.`);
    }
    const params = { ...given, mode: stated ?? given.mode };
    const { section: placed, byTrack } = GRID_BY_MODE[params.mode](input, table, params, context);
    const section = marked(placed, input.acquisition.gridded ?? "placed");
    const { distanceM, x } = section.columns;
    const spacingM = typicalSpacingM(section);
    if (!distanceM || spacingM === null) {
      if (params.mode !== "FH") {
        context.warn(
          "This line has no trace spacing, so it stays in trace numbers. Set traceSpacingM, or take positions from marks.",
        );
      } else if (params.resample)
        context.warn("All traces are at one place, so they cannot be resampled or migrated.");
      return { section };
    }
    if (byTrack)
      context.note("Length along the track", `${formatNumber(distanceM[section.traces - 1], 5)} m`);
    if (params.mode === "HR" && params.traceSpacingM === "auto") context.derive("traceSpacingM", spacingM);
    if (!params.resample) return { section };

    const usualM = byTrack && evenSpacingM(section) === null ? trackIntervalM(distanceM, spacingM) : spacingM;
    const intervalM = params.intervalM === "auto" ? context.derive("intervalM", usualM) : params.intervalM;
    const morphs = params.interpolation === "frequency";
    const binWidthM =
      params.binWidthM === "auto"
        ? context.derive("binWidthM", morphs && intervalM < 2 * usualM ? 0 : intervalM)
        : params.binWidthM;
    if (intervalM === evenSpacingM(section) && binWidthM < 2 * intervalM)
      return { section: marked(section, "resampled") };
    if (intervalM > usualM) warnOfAliasing(section, intervalM, context);
    const continuous =
      x && section.crs === GEOGRAPHIC_CRS ? withColumns(section, { x: unwrap(x, 360) }) : section;
    const even = regrid(continuous, distanceM, intervalM, binWidthM, {
      between: morphs ? morpher(section, params.windowNs, context) : undefined,
      progress: context.progress,
    });
    if (even.tracesInGaps > 0)
      context.warn(
        `${countOf(even.tracesInGaps, "trace")} were interpolated across gaps of over 5 intervals.`,
      );
    return { section: marked(even.section, "resampled") };
  },
});

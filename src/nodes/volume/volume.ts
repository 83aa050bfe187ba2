import { InputError } from "../../data/errors.ts";
import { toFileTimeNs } from "../../data/fileAxes.ts";
import { fileTieOf } from "../../data/marks.ts";
import type { Section } from "../../data/section.ts";
import { medianStep } from "../../data/spacing.ts";
import type { SurveyTrack } from "../../data/surveyTracks.ts";
import { distanceAlong } from "../../data/track.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import { checkVolumeSize, type Volume } from "../../data/volume.ts";
import { median } from "../../dsp/statistics/statistics.ts";
import { commonSampling, raggedLevels, traceReader } from "../../dsp/volume/commonAxis.ts";
import { Gridder, gridOver } from "../../dsp/volume/gridding.ts";
import { boundsOfTracks, linePattern } from "../../dsp/volume/linePattern.ts";
import { envelopeOf } from "../../dsp/volume/slicing.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";
import { isSigned, type Placed, placeLines } from "../../io/placing/placed.ts";
import { sharedGround } from "../../physics/velocity/sharedGround.ts";
import { centreMhz } from "../shared/sampling.ts";

/** Automatic cells grow until the volume has about this many values, which is 256 MB. */
const USUAL_VALUES = 64e6;
/** The work grows with the square of the radius in cells. */
const MOST_REACH_CELLS = 64;

function checkAlike(sections: readonly Section[], { warn }: RunContext): void {
  const [first] = sections;
  const odd = sections.find(
    ({ axis, quantity }) => axis.domain !== first.axis.domain || quantity?.label !== first.quantity?.label,
  );
  if (odd)
    throw new InputError(
      `${first.line} and ${odd.line} differ in their vertical axis or in what they hold. Process all lines alike.`,
    );
  if (first.panel || first.axis.domain === "sample")
    throw new InputError(
      `Volume needs lines in time, depth or elevation, and ${first.line} is not one. If its file states no interval, set sampleIntervalNs on Import.`,
    );
  const antennas = new Set(sections.flatMap(({ acquisition }) => acquisition.antennaMhz ?? []));
  if (antennas.size > 1)
    warn(
      `Antennas of ${[...antennas].join(" and ")} MHz are averaged together. Choose one channel with Select lines.`,
    );
}

function surveyTrack({ section, x, y }: Placed): SurveyTrack {
  const { line, channel, laid } = section;
  const { sourceTrace, z } = section.columns;
  const zeroNs = x.map((_, trace) => toFileTimeNs(section, trace, 0));
  return { line, channel, tie: fileTieOf(section), x, y, z, sourceTrace, zeroNs, laid };
}

const METRES = { unit: "m", default: "auto", auto: true, min: 1e-4, max: 1e4, log: true } as const;

export const volume = defineNode({
  type: "volume",
  version: 1,
  title: "Volume",
  category: "Volume",
  summary: "Grids placed lines into a block of ground. Cells that no trace reaches stay empty.",
  keywords: "3d cube grid interpolate conical idw nearest plan view c-scan",
  guide: {
    formula: String.raw`a = \frac{\sum_i w_i\,l_i\,a_i}{\sum_i w_i\,l_i},\quad w_i = \max\left(0,\,1 - \frac{r_i}{R}\right)`,
    symbols:
      "r is the distance to trace i, l the length of line that it stands for, and R the radius. Inverse distance uses ((R − r)/r)² for w.",
    use: "After Survey layout. Grid envelopes for slices of ordinary surveys, and signed amplitudes of close lines for 3-D migration.",
    risk: "It invents what lies between the lines. Averaging signed traces cancels dipping echoes, and a wide radius blurs small targets.",
    example: "time-slices",
  },
  inputs: { section: port.survey() },
  outputs: { volume: port.of(["volume"]) },
  params: {
    method: param.choice({
      label: "Method",
      default: "conical",
      options: {
        conical: "Conical filter",
        "inverse-distance": "Inverse distance",
        nearest: "Nearest trace",
      },
      help: "The cone gives the smoothest plan. The other two keep each trace's own value at its place.",
    }),
    values: param.choice({
      label: "Grids",
      default: "amplitude",
      options: { amplitude: "The samples as they are", envelope: "Their envelope" },
      help: "Envelopes do not cancel between lines, but cannot be migrated.",
    }),
    radiusM: param.number({
      ...METRES,
      label: "Radius",
      slider: [0.05, 5],
      help: "A cell with no trace this near stays empty. Automatic is 1.5 line spacings.",
    }),
    cellM: param.number({
      ...METRES,
      label: "Cell",
      slider: [0.01, 1],
      help: "Automatic is a quarter of the line spacing, or more for sparse traces or a volume over 256 MB.",
    }),
  },
  async run({ section: survey }, params, context) {
    const { lines, crs } = placeLines(survey.sections, context.warn);
    const sections = lines.map(({ section }) => section);
    checkAlike(sections, context);
    const [first] = sections;
    const sampling = commonSampling(sections);
    const { levels } = sampling;
    const bounds = boundsOfTracks(lines);
    const pattern = linePattern(lines);
    const stepM = median(lines.map(({ x, y }) => medianStep(distanceAlong(x, y)) ?? NaN)) || null;
    const spacingM = pattern.spacingM ?? (stepM && 4 * stepM);
    if (!spacingM && (params.radiusM === "auto" || params.cellM === "auto"))
      throw new InputError("These traces form no lines to measure a spacing from. Set radiusM and cellM.");
    if (pattern.spacingM)
      context.note("Lines", `${lines.length}, ${formatNumber(pattern.spacingM, 3)} m apart`);
    else if (params.radiusM === "auto")
      context.warn(
        "No line has another beside it, so the volume is a narrow strip. Open all the lines together.",
      );

    const usualM = spacingM ?? 0;
    const radiusM =
      params.radiusM === "auto"
        ? context.derive("radiusM", roundTo(1.5 * Math.max(usualM, stepM ?? 0), 3))
        : params.radiusM;
    const areaM2 = (bounds.east - bounds.west) * (bounds.north - bounds.south);
    const affordableM = Math.sqrt((areaM2 * levels) / USUAL_VALUES);
    const finestM = Math.max(
      usualM / 4,
      Math.min(stepM ?? 0, usualM),
      Math.min(affordableM, usualM),
      radiusM / 16,
    );
    const cellM = params.cellM === "auto" ? context.derive("cellM", roundTo(finestM, 3)) : params.cellM;
    if (radiusM > MOST_REACH_CELLS * cellM)
      throw new InputError(
        `radiusM is over ${MOST_REACH_CELLS} cells, which is slow and shows no more. Lower it, or raise cellM.`,
      );
    if (radiusM < 0.71 * cellM)
      context.warn("The radius is under a cell's half diagonal, so some traces reach no cell.");
    const grid = gridOver(bounds, cellM, crs);
    const size = [bounds.east - bounds.west, bounds.north - bounds.south].map((m) => formatNumber(m, 3));
    checkVolumeSize(
      grid,
      levels,
      `The lines span ${size.join(" × ")} m: look for a stray one on the map, raise cellM, or crop in time.`,
    );

    const { method } = params;
    const toEnvelope = params.values === "envelope" && isSigned(first);
    const gridder = new Gridder(grid, { method, radiusM, levels, ragged: raggedLevels(sections, sampling) });
    for (const [index, line] of lines.entries()) {
      context.progress(index / lines.length);
      const data = toEnvelope ? await envelopeOf(context.split, line.section) : line.section.data;
      const read = traceReader({ ...line.section, data }, sampling);
      gridder.add(line, (trace, into) => {
        // One track can snake over a whole site.
        if (trace % 256 === 255) context.progress((index + trace / line.x.length) / lines.length);
        read(trace, into);
      });
    }
    context.note("Size", `${grid.columns} × ${grid.rows} cells, ${levels} levels`);
    const antennaMhz =
      first.axis.domain === "time" ? centreMhz(first, context) : first.acquisition.antennaMhz;
    const made: Volume = {
      kind: "volume",
      ...grid,
      ...sampling,
      data: gridder.finish(),
      quantity: toEnvelope
        ? { ...first.quantity, label: "Envelope" }
        : (first.quantity ?? { label: "Amplitude" }),
      signed: !toEnvelope && isSigned(first),
      slicing: null,
      ...sharedGround(sections, context.warn),
      survey: {
        ...pattern,
        blurM: method === "conical" ? radiusM : 0,
        ties: [...new Set(sections.map(fileTieOf))],
        tracks: lines.map(surveyTrack),
        acquisition: { ...first.acquisition, antennaMhz, gpsClock: undefined },
        source: first.source,
      },
    };
    return { volume: made };
  },
});

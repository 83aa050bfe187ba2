import { InputError } from "../../data/errors.ts";
import { withTimesMoved } from "../../data/fileAxes.ts";
import { isListed } from "../../data/names.ts";
import { trackOf, withColumns } from "../../data/placement.ts";
import { type Section, timeAxis } from "../../data/section.ts";
import { evenDistances, evenSpacingM } from "../../data/spacing.ts";
import { GEOGRAPHIC_CRS } from "../../data/track.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import type { NumberParam } from "../../graph/params.ts";
import { isGeographic, parseCrs, projectTrack } from "../../io/position/projection.ts";
import { linesParam } from "./names.ts";

type Setting = number | "auto";

function setting(
  label: string,
  unit: string,
  [min, max]: [number, number],
  slider: [number, number],
  help: string,
): NumberParam<Setting> {
  return param.number({
    label,
    unit,
    default: "auto",
    auto: true,
    min,
    max,
    slider,
    log: slider[0] > 0,
    help,
  });
}

const or = <Kept>(value: Setting, kept: Kept): number | Kept => (value === "auto" ? kept : value);

function retimed(section: Section, intervalNs: Setting, startNs: Setting): Section {
  if (intervalNs === "auto" && startNs === "auto") return section;
  const { axis } = section;
  if (axis.domain !== "time" && axis.domain !== "sample")
    throw new InputError(
      `This section is in ${axis.domain}, so it has no times to edit. Move this node before the conversion.`,
    );
  if (axis.domain === "sample" && intervalNs === "auto")
    throw new InputError("This file states no sample interval. Set sampleIntervalNs as well.");
  const step = or(intervalNs, axis.step);
  const start = or(startNs, (axis.start * step) / axis.step);
  const factor = step / axis.step;
  return withTimesMoved({ ...section, axis: timeAxis(step, start) }, start - factor * axis.start, factor);
}

function respaced(section: Section, spacingM: Setting, startM: Setting): Section {
  const along = section.columns.distanceM;
  if (spacingM !== "auto")
    return withColumns(section, {
      distanceM: evenDistances(section.traces, spacingM, or(startM, along?.[0] ?? 0)),
    });
  if (startM === "auto") return section;
  if (!along)
    throw new InputError("This line has no distances to start anywhere. Set traceSpacingM as well.");
  return withColumns(section, { distanceM: along.map((at) => startM + at - along[0]) });
}

function relabelled(section: Section, text: string, warn: (message: string) => void): Section {
  if (text === "auto") return section;
  const crs = text.toLowerCase() === "local" ? null : parseCrs(text, warn);
  const track = trackOf(section);
  if (!track) warn(`${section.line} has no coordinates, so crs is not used.`);
  if (!track || !crs || !isGeographic(crs)) return track ? { ...section, crs } : section;
  if (track.y.some((latitude) => Math.abs(latitude) > 90))
    throw new InputError(
      `crs is in degrees, but the coordinates of ${section.line} are not. To convert them, use Project.`,
    );
  return withColumns(section, projectTrack(track, crs, GEOGRAPHIC_CRS), GEOGRAPHIC_CRS);
}

export const editMetadata = defineNode({
  type: "edit-metadata",
  version: 1,
  title: "Edit metadata",
  category: "Survey",
  summary:
    "Sets what the header has wrong or lacks. Automatic keeps the file's value, and the samples are untouched.",
  guide: {
    use: "Straight after Import, when the header lacks a value or your field notes show it to be wrong.",
    risk: "It relabels and never resamples. A wrong interval or spacing changes every frequency, velocity and depth after it.",
    example: "examples/positions",
  },
  keywords: "header fix correct override interval spacing frequency antenna separation crs rename",
  inputs: { section: port.section() },
  outputs: { section: port.section() },
  params: {
    sampleIntervalNs: setting(
      "Sample interval",
      "ns",
      [1e-6, 1e9],
      [0.005, 5],
      "Relabels the time axis without resampling.",
    ),
    startNs: setting("First sample at", "ns", [-1e9, 1e9], [-100, 100], "The time of the first sample."),
    traceSpacingM: setting("Trace spacing", "m", [1e-5, 1000], [0.001, 2], "Spaces the traces evenly."),
    startM: setting(
      "First trace at",
      "m",
      [-1e7, 1e7],
      [0, 100],
      "The distance of the first trace along the line.",
    ),
    antennaMhz: setting(
      "Antenna",
      "MHz",
      [1e-6, 1e5],
      [10, 3000],
      "The centre frequency, from which filters take their automatic values.",
    ),
    antennaSeparationM: setting(
      "Antenna separation",
      "m",
      [0, 1000],
      [0, 4],
      "From transmitter to receiver.",
    ),
    traceIntervalS: setting(
      "Time between traces",
      "s",
      [1e-6, 1e5],
      [0.005, 2],
      "For a line recorded by time.",
    ),
    crs: param.text({
      label: "Coordinate system",
      default: "auto",
      help: 'What x and y are already in: an EPSG code, a proj string, the text of a .prj or "local". Project converts them.',
    }),
    name: param.text({
      label: "Line name",
      default: "*",
      help: "The name on maps and in tracks, in which * stands for the old one.",
    }),
    lines: linesParam("edit"),
  },
  run({ section: input }, params, { warn, note, derive }) {
    if (!isListed(params.lines, input.line)) {
      note("Edited", "no, it is not among the lines");
      return { section: input };
    }
    const timed = retimed(input, params.sampleIntervalNs, params.startNs);
    const section = relabelled(respaced(timed, params.traceSpacingM, params.startM), params.crs, warn);
    const acquisition = { ...section.acquisition };
    for (const fact of ["antennaMhz", "antennaSeparationM", "traceIntervalS"] as const)
      acquisition[fact] = or(params[fact], acquisition[fact]);
    const { antennaMhz, antennaSeparationM, traceIntervalS } = acquisition;
    const inUse = {
      ...(section.axis.domain === "time" && {
        sampleIntervalNs: section.axis.step,
        startNs: section.axis.start,
      }),
      traceSpacingM: evenSpacingM(section),
      startM: section.columns.distanceM?.[0],
      antennaMhz,
      antennaSeparationM,
      traceIntervalS,
    };
    for (const [name, value] of Object.entries(inUse))
      if (typeof value === "number" && Reflect.get(params, name) === "auto") derive(name, value);
    const line = params.name.split("*").join(input.line) || input.line;
    const renamed = line !== input.line && { line, originalLine: input.originalLine ?? input.line };
    return { section: { ...section, acquisition, ...renamed } };
  },
});

import { group } from "d3-array";
import { fileTieOf } from "../../data/marks.ts";
import { type DrawnFeature, drawingFault, LEAST_PLACES } from "../../data/planMarks.ts";
import { countOf } from "../../data/units.ts";
import { cellAt, type PlanFeature, type PlanLine, type Volume } from "../../data/volume.ts";
import { reduceTraces } from "../../dsp/volume/slicing.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";
import { isSigned, type Placed, placeLines } from "../../io/placing/placed.ts";
import { featureOn, isExample } from "../../physics/planFeatures.ts";
import { withSettings } from "../shared/display.ts";
import { cornersParam, drawingParam, firstFault, REFRAMED } from "./drawn.ts";
import { planColourParams, planStyleParam } from "./planDisplay.ts";
import { windowsOn } from "./slices.ts";

function featureFault(entry: unknown): string | null {
  const { shape, places, label = "", timeNs, depthM, elevationM } = Object(entry) as DrawnFeature;
  if (!Object.hasOwn(LEAST_PLACES, shape)) return 'needs a shape of "point", "line" or "area"';
  const fault = drawingFault(entry);
  if (fault) return fault;
  if (places.length < LEAST_PLACES[shape] || (shape === "point" && places.length > 1))
    return `has ${countOf(places.length, "place")}, which make no ${shape}`;
  if (typeof label !== "string") return "needs text for its label";
  return [timeNs, depthM, elevationM].every((value) => Number.isFinite(value ?? 0))
    ? null
    : "needs numbers for its time and depth";
}

function featuresOn(volume: Volume, drawn: readonly DrawnFeature[], { warn }: RunContext): PlanFeature[] {
  const found = drawn.filter((each) => !isExample(volume, each)).map((each) => featureOn(volume, each));
  for (const [lost, { length }] of group(found, (each) => each.lost))
    if (lost) warn(`Skipped: ${countOf(length, "feature")} marked ${lost}.`);
  const reframed = found.filter((each) => each.reframed).length;
  if (reframed > 0) warn(`Taken to be ${REFRAMED}: ${countOf(reframed, "feature")}.`);
  const features = found.flatMap(({ feature }) => feature ?? []);
  const astray = features.filter(({ places }) => places.every((place) => cellAt(volume, place) === null));
  if (astray.length > 0) warn(`Off the plan: ${countOf(astray.length, "feature")}.`);
  return features;
}

async function planLine(
  volume: Volume,
  { section, x, y }: Placed,
  points: boolean,
  context: RunContext,
): Promise<PlanLine> {
  const { line, channel, columns } = section;
  const own = {
    line,
    channel,
    x,
    y,
    tie: fileTieOf(section),
    originalLine: section.originalLine,
    sourceTrace: columns.sourceTrace,
  };
  if (!points) return own;
  const windows = windowsOn(volume, section.axis);
  if (!windows) {
    context.warn(
      `The lines are in ${section.axis.domain} and the plan is not, so they have no points. Wire the lines that feed Volume.`,
    );
    return own;
  }
  const statistic = volume.signed ? "amplitude" : volume.slicing?.statistic === "rms" ? "rms" : "envelope";
  const options = { statistic, signed: isSigned(section) } as const;
  return { ...own, values: await reduceTraces(context.split, section, windows, options, () => {}) };
}

export const planViewer = defineNode({
  type: "plan-viewer",
  version: 1,
  title: "Plan viewer",
  category: "Volume",
  summary: "Shows slices as a map, linked to the lines, and holds what is marked on them.",
  keywords: "view time slice depth slice map c-scan contours interpret digitise mark",
  guide: {
    use: "Step through the slices with the up and down arrows. Wire the lines to it to see the section under a click and to delete traces, and the whole volume to cut along a path.",
    risk: "A shape in one slice may be a dipping layer or a hyperbola's flank. Check it in the section before you mark it.",
    example: "time-slices",
  },
  onShow: true,
  face: ["style"],
  inputs: {
    slices: port.of(["volume"], { label: "Slices" }),
    lines: port.optional(port.survey({ label: "Lines" })),
    volume: port.optional(port.of(["volume"], { label: "Volume to cut" })),
  },
  outputs: {
    plan: port.of(["volume"], { label: "Plan" }),
    features: port.of(["features"], { label: "Features" }),
  },
  params: {
    style: planStyleParam,
    ...withSettings(planColourParams, { view: true }),
    firstSlice: param.number({
      label: "Opens at slice",
      default: "auto",
      auto: true,
      integer: true,
      min: 1,
      max: 1e5,
      slider: [1, 100],
      view: true,
      help: "Counted from 1. Automatic is the slice with the strongest echoes.",
    }),
    cutPath: {
      ...cornersParam("Cut", "The path of the section shown beside the plan."),
      view: true,
      hidden: true,
    },
    cutDrawing: { ...drawingParam, view: true },
    features: param.entries<DrawnFeature>({
      label: "Features",
      default: [],
      meaning: "a list of { shape, label, places, timeNs, depthM, elevationM, drawnOn, anchors }",
      fault: (entries) => firstFault(entries, featureFault),
      help: "The points, lines and areas marked on the plan. Depth follows from timeNs where there is one, and places move with their anchors.",
    }),
  },
  async run({ slices, lines: survey }, { style, features: drawn }, context) {
    const placed = survey ? placeLines(survey.sections, context.warn, slices.crs).lines : [];
    if (style === "points" && !survey)
      context.warn("Ungridded points need the lines. Wire them to this node.");
    const lines: PlanLine[] = [];
    for (const [index, line] of placed.entries()) {
      context.progress(index / placed.length);
      lines.push(await planLine(slices, line, style === "points", context));
    }
    const features = featuresOn(slices, drawn, context);
    return {
      plan: { ...slices, lines, features },
      features: {
        kind: "features" as const,
        crs: slices.crs,
        deliveryCrs: slices.survey.acquisition.deliveryCrs,
        ground: slices.ground,
        migrated: slices.migrated,
        features,
      },
    };
  },
});

import { InputError } from "../../data/errors.ts";
import { type GroundModel, isPolygon, outlineOf, type Place } from "../../data/groundModel.ts";
import type { Overlay, Section } from "../../data/section.ts";
import { interpolate } from "../../dsp/resampling/interpolate.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";
import { verticalTimer } from "../../physics/forward/verticalTime.ts";
import { centreMhz } from "../shared/sampling.ts";

const COLOUR = "#ffb000";
/** Across the model's width. A straight edge bends in time where the ground above it changes. */
const PIECES = 200;

function subdivided(points: readonly Place[], longestM: number): Place[] {
  const rest = points.slice(1).flatMap(([x2, z2], i) => {
    const [x1, z1] = points[i];
    const count = Math.min(PIECES, Math.ceil(Math.hypot(x2 - x1, z2 - z1) / longestM));
    return Array.from(
      { length: count },
      (_, k): Place => [x1 + ((x2 - x1) * (k + 1)) / count, z1 + ((z2 - z1) * (k + 1)) / count],
    );
  });
  return [points[0], ...rest];
}

/** A hair narrower, so that both upright sides of a box take the times inside it. */
function inset(points: readonly Place[]): Place[] {
  const middleM = points.reduce((sum, [xM]) => sum + xM, 0) / points.length;
  return points.map(([xM, depthM]) => [xM + 1e-9 * (middleM - xM), depthM]);
}

/** Returns where a place in the model, under a fractional trace, lies on the section's vertical axis. */
function verticalOf(
  section: Section,
  model: GroundModel,
  context: RunContext,
): (place: Place, trace: number) => number {
  const { domain } = section.axis;
  if (domain === "depth") return ([, depthM]) => depthM;
  if (domain === "time") {
    const timeOf = verticalTimer(model, centreMhz(section, context));
    return (place) => timeOf(place) + (section.pulse?.delayNs ?? 0);
  }
  const { z } = section.columns;
  if (domain === "sample" || !z)
    throw new InputError(
      "Model overlay needs a section in time or depth, or one in elevation that knows its surface. Move it earlier.",
    );
  const traces = z.map((_, trace) => trace);
  return ([, depthM], trace) => interpolate(traces, z, trace) - depthM;
}

export const modelOverlay = defineNode({
  type: "model-overlay",
  version: 1,
  title: "Model overlay",
  category: "Modelling",
  summary: "Lays a model's outlines over a section: at their depths, or at their vertical two-way times.",
  guide: {
    formula: String.raw`t(x, z) = 2 \int_0^z \frac{dz'}{v(x, z')}`,
    symbols:
      "On a section in time, a point of the model at depth z is drawn at t. v is the velocity at the centre frequency.",
    use: "Last in a chain, to check a processed line against the ground that made it.",
    risk: "Vertical times fit a migrated section. Before migration, dipping beds and the flanks of hyperbolas rightly lie off the outlines.",
    example: "utility-trench",
  },
  keywords: "truth compare outline forward",
  inputs: { section: port.section(), model: port.of(["model"]) },
  outputs: { section: port.section() },
  params: {
    shiftM: param.number({
      label: "Model starts at",
      unit: "m",
      default: 0,
      min: -1e6,
      max: 1e6,
      slider: [-10, 10],
      help: "The distance along the line at which the model's left edge lies.",
    }),
  },
  run({ section, model }, { shiftM }, context) {
    const { distanceM } = section.columns;
    if (section.panel || section.gather)
      throw new InputError(
        "Model overlay needs a line along the ground, and this is a CMP or a panel. Wire a line to it.",
      );
    if (!distanceM || distanceM[0] === distanceM[section.traces - 1]) {
      throw new InputError(
        "Model overlay needs distances along the line, and this one has none. Put a Grid node before it.",
        { insertNode: "grid" },
      );
    }
    const sign = Math.sign(distanceM[section.traces - 1] - distanceM[0]);
    const [knots, traces] = [distanceM.map((at) => sign * at), distanceM.map((_, trace) => trace)];
    const down = verticalOf(section, model, context);
    const outlines = [
      ...model.layers.slice(1).map(({ topM }) =>
        subdivided(
          [
            [0, topM],
            [model.widthM, topM],
          ],
          model.widthM / PIECES,
        ),
      ),
      ...model.bodies.map((body) =>
        isPolygon(body) ? subdivided(inset(outlineOf(body)), model.widthM / PIECES) : outlineOf(body),
      ),
    ];
    const overlays = outlines.map(
      (outline): Overlay => ({
        style: "line",
        colour: COLOUR,
        points: outline.map((place) => {
          const trace = interpolate(knots, traces, sign * (place[0] + shiftM), "extrapolate");
          return [trace, down(place, trace)];
        }),
      }),
    );
    return { section: { ...section, overlays: [...(section.overlays ?? []), ...overlays] } };
  },
});

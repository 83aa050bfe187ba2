import { InputError } from "../../data/errors.ts";
import type { Ground } from "../../data/ground.ts";
import { type PickedPoint, type Picks, picksTable, runsOf } from "../../data/picks.ts";
import { axisValue, type Overlay, type Section, traceOf } from "../../data/section.ts";
import { countOf, roundTo } from "../../data/units.ts";
import type { Place } from "../../dsp/picking/followPhase.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { heightAt } from "../../physics/velocity/sectionGround.ts";
import { fileTieParam } from "../shared/fileTie.ts";
import { resolveGround, separationParam, VELOCITY } from "../shared/ground.ts";
import { FILE_TRACE, fromFileTrace, rowsFor, zeroShift } from "../velocity/fileAxes.ts";
import { drawnHorizon, trackedHorizon } from "./horizons.ts";

const COLOURS = ["#00c2ff", "#ffb000", "#ff5fa2", "#3ddc84", "#b48cff", "#ff7043"];
/** Horizon 0 is the lone points. */
export const colourOf = (horizon: number): string => COLOURS[horizon % COLOURS.length];

export const horizonName = (names: string, horizon: number): string =>
  names.split(",")[horizon - 1]?.trim() || `Horizon ${horizon}`;

function locate(section: Section, ground: Ground | null, [trace, sample]: Place): PickedPoint {
  const { columns, axis } = section;
  const tidy = (value: number | null | undefined, digits = 7): number | null =>
    typeof value === "number" && Number.isFinite(value) ? roundTo(value, digits) : null;
  const { timeNs, depthM, elevationM } = heightAt(section, ground, trace, axisValue(axis, sample));
  return {
    trace: columns.sourceTrace[trace],
    distanceM: tidy(columns.distanceM?.[trace], 9),
    timeNs: tidy(timeNs),
    depthM: tidy(depthM),
    x: tidy(columns.x?.[trace], 12),
    y: tidy(columns.y?.[trace], 12),
    elevationM: tidy(elevationM),
    amplitude: tidy(traceOf(section, trace)[Math.round(sample)]),
  };
}

export const picks = defineNode({
  type: "picks",
  version: 1,
  title: "Picks",
  category: "Interpretation",
  summary:
    "Marks points and horizons, by hand or tracked along a phase, with their time, depth and coordinates.",
  guide: {
    formula: String.raw`z = \tfrac12 \sqrt{(v t)^2 - s^2}`,
    symbols:
      "z is the depth of a pick at two-way time t, for one velocity v and antennas s apart. A medium's layers are taken one by one.",
    use: "To turn what you see into a table or a GIS layer: targets as points, and layers as horizons.",
    risk: "Depths are only as good as the velocity and time zero. Tracking can jump to the next swing, and before migration a dipping layer is not where it seems.",
    example: "examples/processing",
  },
  keywords: "pick horizon layer reflector target track interpret geojson",
  inputs: { section: port.section(), medium: port.optional(port.medium()) },
  outputs: { section: port.section(), picks: port.picks(), table: port.table() },
  params: {
    velocityMPerNs: param.number({
      ...VELOCITY,
      default: "auto",
      auto: true,
      wire: true,
      help: "Gives depths to picks in time, and times to picks in depth. Automatic takes a wired medium, or the velocity that an earlier node measured or used, and otherwise leaves them empty.",
    }),
    separationM: separationParam,
    names: param.text({ label: "Horizon names", default: "", help: "In order, with commas between them." }),
    points: param.list({
      label: "Clicks",
      columns: {
        trace: FILE_TRACE,
        level: { label: "Level", default: 0, min: -1e7, max: 1e7 },
        horizon: { label: "Horizon", default: 0, min: 0, max: 1000, integer: true },
        tracked: { label: "Track", default: 0, min: 0, max: 1, integer: true },
      },
      default: [],
      help: "The file's trace, and the file's time, a depth or an elevation. Horizon 0 is a lone point; Track 1 follows the phase.",
    }),
    pickedOn: fileTieParam,
    pickedIn: param.text({
      label: "Picked in",
      default: "",
      hidden: true,
      help: "The vertical axis that the clicks were made on. Empty is any.",
    }),
  },
  run({ section, medium }, params, context) {
    const { axis } = section;
    if (section.panel)
      throw new InputError("Picks needs a line of traces, and this is a panel. Wire a section to it.");
    let rows = rowsFor(section, params.points, params.pickedOn, context);
    if (rows.length > 0 && params.pickedIn !== "" && params.pickedIn !== axis.domain) {
      context.warn(
        `The picks were made in ${params.pickedIn} and this section is in ${axis.domain}, so they are skipped. Move this node back, or pick again.`,
      );
      rows = [];
    }
    let count = 0;
    const clicks = rows.flatMap((row) => {
      const name = row.horizon === 0 ? `P${++count}` : "";
      const [trace, sample] = [
        fromFileTrace(section, row.trace),
        (row.level - zeroShift(section) - axis.start) / axis.step,
      ];
      return trace === null || sample < -0.5 || sample > section.samplesPerTrace - 0.5
        ? []
        : [{ ...row, name, place: [Math.round(trace), sample] as Place }];
    });
    if (clicks.length < rows.length)
      context.warn(`Outside this section, and left out: ${countOf(rows.length - clicks.length, "click")}.`);

    const lone = clicks
      .filter(({ horizon }) => horizon === 0)
      .map(({ name, place }) => ({ name, horizon: 0, places: [place] }));
    const numbers = [...new Set(clicks.map(({ horizon }) => horizon))].filter(Boolean).sort((a, b) => a - b);
    const horizons = numbers.flatMap((horizon) => {
      const own = clicks.filter((click) => click.horizon === horizon);
      const seeds = own.map(({ place }) => place).sort((a, b) => a[0] - b[0]);
      const places = own.some(({ tracked }) => tracked)
        ? trackedHorizon(section, seeds)
        : drawnHorizon(seeds);
      const name = horizonName(params.names, horizon);
      if (places.length === 0)
        context.warn(
          `${name} was not clicked on a swing that can be followed. Click the middle of a light or dark band.`,
        );
      return places.length > 0 ? [{ name, horizon, places }] : [];
    });
    const drawn = [...lone, ...horizons];

    // A medium's velocity needs a frequency, which only a time axis or the file can give.
    const usable = medium && (axis.domain === "time" || section.acquisition.antennaMhz) ? medium : undefined;
    const ground =
      drawn.length > 0 && (usable || section.ground || params.velocityMPerNs !== "auto")
        ? resolveGround(section, usable, params, context)
        : null;
    if (drawn.length > 0 && !ground)
      context.warn(
        `There is no velocity, so the picks have no ${axis.domain === "time" ? "depth" : "time"}. Set or wire velocityMPerNs.`,
      );
    const features = drawn.map(({ name, horizon, places }) => ({
      name,
      type: horizon === 0 ? ("point" as const) : ("horizon" as const),
      points: places.map((place) => locate(section, ground, place)),
      breaks: places.flatMap(([trace], i) => (trace - places[i - 1]?.[0] > 5 ? [i] : [])),
    }));
    const overlays = drawn.flatMap(({ name, horizon, places }, index) =>
      runsOf(places, features[index].breaks).map(
        (run, part): Overlay => ({
          style: run.length > 1 ? "line" : "points",
          points: run.map(([trace, sample]) => [trace, axisValue(axis, sample)]),
          label: part === 0 ? name : undefined,
          colour: colourOf(horizon),
        }),
      ),
    );
    const value: Picks = { kind: "picks", line: section.line, crs: section.crs, features };
    return { section: { ...section, overlays }, picks: value, table: picksTable(value) };
  },
});

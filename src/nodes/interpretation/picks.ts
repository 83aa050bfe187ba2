import { InputError } from "../../data/errors.ts";
import type { Ground } from "../../data/ground.ts";
import { colourOf, horizonName, type PickedPoint, type Picks, picksTable, runsOf } from "../../data/picks.ts";
import { axisValue, type Overlay, type Section, traceOf } from "../../data/section.ts";
import { countOf, roundTo } from "../../data/units.ts";
import type { Place } from "../../dsp/picking/followPhase.ts";
import { drawnHorizon, trackedHorizon } from "../../dsp/picking/horizons.ts";
import { defineNode, FILE_TRACE, param, port } from "../../graph/index.ts";
import { placeOf } from "../../physics/velocity/markPlace.ts";
import { groundCaption, heightAt } from "../../physics/velocity/sectionGround.ts";
import { ungained } from "../../physics/velocity/ungained.ts";
import { fileTieParam, untying, velocityOfDepths } from "../shared/fileTie.ts";
import { resolveGround, separationParam, VELOCITY } from "../shared/ground.ts";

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
    points: param.marks({
      label: "Clicks",
      columns: {
        trace: FILE_TRACE,
        level: { label: "Level", default: 0, min: -1e7, max: 1e7 },
        horizon: { label: "Horizon", default: 0, min: 0, max: 1000, integer: true },
        tracked: { label: "Track", default: 0, min: 0, max: 1, integer: true },
      },
      time: "level",
      prefix: ({ horizon }) => (horizon === 0 ? "P" : undefined),
      help: "The file's trace and time. In a row written by hand for a section in depth or elevation, the level is on that axis. Horizon 0 is a lone point; Track 1 follows the phase.",
    }),
    pickedOn: fileTieParam,
    pickedIn: param.text({
      label: "Picked in",
      default: "",
      hidden: true,
      help: 'The axis of the levels that were written by hand: "time", "depth" or "elevation". Empty is the section\'s.',
    }),
    pickedAtMPerNs: param.number({
      ...VELOCITY,
      label: "Picked at",
      default: "auto",
      auto: true,
      min: 0,
      hidden: true,
      help: "With pickedOn, the velocity of the depths that were clicked. 0 is the assumed one, and automatic the section's.",
    }),
  },
  opened(params, before) {
    const inMetres = params.pickedOn && ["depth", "elevation"].includes(params.pickedIn as string);
    if (!inMetres) return untying("points", "level")(params, before);
    return params.pickedAtMPerNs === "auto"
      ? { ...params, pickedAtMPerNs: velocityOfDepths(before) }
      : params;
  },
  run({ section, medium }, params, context) {
    const { axis } = section;
    if (section.panel)
      throw new InputError("Picks needs a line of traces, and this is a panel. Wire a section to it.");
    const rows = params.points;
    if (rows.some(({ level }) => Number.isNaN(level)) && ![axis.domain, ""].includes(params.pickedIn))
      context.warn(
        `Some picks were made in ${params.pickedIn}, and no velocity leads from there to this section in ${axis.domain}. Move this node back, or pick again.`,
      );
    const clicks = rows.flatMap(({ name = "", ...row }) => {
      const at = placeOf(section, { trace: row.trace, timeNs: row.level });
      return at ? [{ ...row, name, place: [Math.round(at.trace), at.sample] as Place }] : [];
    });
    if (clicks.length < rows.length)
      context.warn(`Outside this section, and left out: ${countOf(rows.length - clicks.length, "click")}.`);

    const lone = clicks
      .filter(({ horizon }) => horizon === 0)
      .map(({ name, place }) => ({ name, horizon: 0, places: [place] }));
    const numbers = [...new Set(clicks.map(({ horizon }) => horizon))].filter(Boolean).sort((a, b) => a - b);
    let plain: Section | undefined;
    const horizons = numbers.flatMap((horizon) => {
      const own = clicks.filter((click) => click.horizon === horizon);
      const seeds = own.map(({ place }) => place).sort((a, b) => a[0] - b[0]);
      const places = own.some(({ tracked }) => tracked)
        ? trackedHorizon((plain ??= ungained(section)), seeds)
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
    const used = axis.domain !== "time" && section.ground ? section.ground : ground;
    if (used && ground && used.layers[0].velocityMPerNs !== ground.layers[0].velocityMPerNs)
      context.warn(
        `This section is in ${axis.domain} already, so the velocity that made it is used, and not this node's.`,
      );
    if (used) context.note("Velocity", groundCaption(used, section.migrated));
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
    const value: Picks = {
      kind: "picks",
      line: section.line,
      channel: section.channel,
      crs: section.crs,
      features,
      ...(used && { ground: used, migrated: section.migrated === true }),
    };
    return { section: { ...section, overlays }, picks: value, table: picksTable(value) };
  },
});

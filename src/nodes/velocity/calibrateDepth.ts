import { InputError } from "../../data/errors.ts";
import { datumDelayNs, toFileTimeNs } from "../../data/fileAxes.ts";
import { type KnownGround, uniform } from "../../data/ground.ts";
import { belongsTo, hasOwner, ownerOf } from "../../data/marks.ts";
import { axisValue, type Overlay, type Section } from "../../data/section.ts";
import { tableOf } from "../../data/table.ts";
import { formatNumber, LIGHT_M_PER_NS, roundTo } from "../../data/units.ts";
import { peakNear, periodSamplesOf } from "../../dsp/picking/peakNear.ts";
import { defineNode, FILE_TIME, FILE_TRACE, param, port, type RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import type { Mark } from "../../graph/params.ts";
import { type Core, commonVelocityMPerNs, misfitM, toleranceM } from "../../physics/velocity/calibration.ts";
import { permittivityOf, velocityForDepth } from "../../physics/velocity/ground.ts";
import { placeOf } from "../../physics/velocity/markPlace.ts";
import { bestKnownGround, groundOf } from "../../physics/velocity/sectionGround.ts";
import { resolveSeparationM, separationParam, velocityValue } from "../shared/ground.ts";

/** A little below that of cold water. */
const SLOWEST_M_PER_NS = 0.03;
const DEPTH = { label: "Depth", unit: "m", default: 0, min: 0, max: 1e4 };
const TYPED = { default: "auto", auto: true } as const;

const COLUMNS = {
  line: ["Line"],
  channel: ["Channel"],
  name: ["Name"],
  trace: ["Trace"],
  timeNs: ["Peak in the file", "ns"],
  depthM: ["Known depth", "m"],
  velocityMPerNs: ["Velocity alone", "m/ns"],
  misfitM: ["Shows deeper by", "m"],
} as const;

const params = {
  cores: param.points({
    label: "Clicked echoes",
    columns: { depthM: DEPTH },
    snap: true,
    prefix: () => "C",
    help: "Each in the file's trace and time, with its depth from a core or a trench. One with a depth of 0 is not used.",
  }),
  trace: param.number({
    ...FILE_TRACE,
    ...TYPED,
    slider: [0, 2000],
    help: "Of one more echo, counted in the file. Automatic uses only those that were clicked.",
  }),
  timeNs: param.number({
    ...FILE_TIME,
    ...TYPED,
    slider: [0, 100],
    help: "Of that echo, on the file's own time axis, before Zero-time. It snaps to the swing's peak.",
  }),
  depthM: param.number({ ...DEPTH, ...TYPED, slider: [0, 5], help: "The known depth of that echo." }),
  line: param.text({ label: "Line", default: "", help: "In a survey, the line that has that echo." }),
  separationM: separationParam,
};

type Params = ValuesOf<typeof params>;
type Row = Mark<"trace" | "timeNs" | "depthM">;
type Found = Core & { section: Section; name: string; trace: number; level: number };

function typedRows({ trace, timeNs, depthM, line }: Params): Row[] {
  if (trace === "auto" && timeNs === "auto" && depthM === "auto") return [];
  if (trace === "auto" || timeNs === "auto" || depthM === "auto")
    throw new InputError("A typed echo needs trace, timeNs and depthM. Set all three, or set all to auto.");
  return [{ name: "Typed", trace, timeNs, depthM, ...(line && { line }) }];
}

function coreAt(
  section: Section,
  row: Row,
  typedM: Params["separationM"],
  context: RunContext,
): Found | string {
  const { name = "", depthM } = row;
  const place = placeOf(section, row);
  if (depthM === 0) return `Type the known depth of ${name} on ${section.line}. Until then it is not used.`;
  if (!place) return `${name} lies outside ${section.line}, and is not used.`;
  const peak = peakNear(section, place);
  if (!peak) return `${name} on ${section.line} is on no echo, and is not used. Move it onto one.`;
  const level = axisValue(section.axis, peak.sample);
  const peakNs = level - datumDelayNs(section, peak.trace);
  const ground = groundOf(section, bestKnownGround(section), resolveSeparationM(section, typedM, context));
  const velocityMPerNs = velocityForDepth(ground, peakNs, depthM) ?? Infinity;
  if (velocityMPerNs > LIGHT_M_PER_NS || velocityMPerNs < SLOWEST_M_PER_NS) {
    const why = velocityMPerNs < SLOWEST_M_PER_NS ? "slower than in water" : "faster than light";
    throw new InputError(
      `${name} on ${section.line}: an echo from ${depthM} m at ${formatNumber(peakNs, 3)} ns would travel ${why}. Check that the depth is in metres, the echo, and time zero.`,
    );
  }
  return { ...ground, section, name, trace: peak.trace, level, peakNs, depthM, velocityMPerNs };
}

export const calibrateDepth = defineNode({
  type: "calibrate-depth",
  version: 1,
  title: "Calibrate depth",
  category: "Velocity",
  summary: "Finds the velocity from an echo whose depth is known, and gives it to all that follows.",
  guide: {
    formula: String.raw`v = \frac{\sqrt{(2z)^2 + s^2}}{t - \tau}`,
    symbols:
      "z is the known depth, t the time of the echo's peak, s the antennas' separation, and τ the delay from time zero to the pulse's peak.",
    use: "When a core, a trench or a drawing gives the depth of something that you can see. Put it after Zero-time and the filters, where the echo is clear, and before any depth.",
    risk: "The wrong echo, or the wrong swing of the right one, makes every depth wrong. The velocity is the mean down to that depth, and deeper ground may differ. Migration moves a hyperbola's peak by up to a tenth of a wavelength, so for a migrated picture put this node after a Migrate in time.",
    example: { trace: 250, timeNs: 20, depthM: 1 },
  },
  keywords: "core borehole trench known depth ground truth calibration tie",
  face: ["Velocity"],
  inputs: { section: port.survey({ domain: "time" }) },
  outputs: { section: port.survey(), velocity: port.number(), table: port.table() },
  params,
  run({ section: survey }, values, context) {
    const { sections } = survey;
    const { warn, note } = context;
    const open = sections.map(ownerOf);
    const cores = [...values.cores, ...typedRows(values)].flatMap((row) => {
      const own = sections.filter((_, index) => belongsTo(row, open[index], open));
      if (own.length > 1 && !row.channel)
        warn(
          `${row.name} names no ${hasOwner(row) ? "channel" : "line"}, so it is taken on ${own[0].line}, channel ${own[0].channel}.`,
        );
      const core = own[0]
        ? coreAt(own[0], row, values.separationM, context)
        : `The typed echo is on ${row.line}, which is not open, and is not used.`;
      if (typeof core === "string") warn(core);
      return typeof core === "string" ? [] : [core];
    });
    if (cores.length === 0) {
      const known = bestKnownGround(sections[0]);
      warn(
        `No echo on this data has a known depth, so nothing is calibrated. Click an echo and type its depth.`,
      );
      return { section: survey, velocity: velocityValue(known), table: tableOf(COLUMNS, []) };
    }
    if (cores.some(({ section }) => !section.pulse && section.source))
      warn("Time zero is not set, so the velocity is likely too low. Put Zero-time before this node.");

    const velocityMPerNs = roundTo(commonVelocityMPerNs(cores), 9);
    const rows = cores.map((core) => ({
      line: core.section.line,
      channel: core.section.channel,
      name: core.name,
      trace: core.section.columns.sourceTrace[core.trace],
      timeNs: roundTo(toFileTimeNs(core.section, core.trace, core.level), 7),
      depthM: core.depthM,
      velocityMPerNs: roundTo(core.velocityMPerNs, 5),
      misfitM: Number(misfitM(core, velocityMPerNs).toFixed(4)) + 0,
    }));
    const described = rows.map(
      (row) =>
        `${row.name} on ${row.line} ${row.misfitM < 0 ? "−" : "+"}${Math.abs(row.misfitM).toFixed(3)} m`,
    );
    const wavelengthM = ({ section }: Found): number =>
      velocityMPerNs * periodSamplesOf(section) * section.axis.step;
    const off = described.filter(
      (_, i) => Math.abs(rows[i].misfitM) > toleranceM(cores[i], wavelengthM(cores[i])),
    );
    if (off.length > 0)
      warn(
        `The known depths disagree: at one velocity, the echoes are off by ${off.join(", ")}. Check each echo and depth. The ground may also vary.`,
      );
    note("Velocity", `${formatNumber(velocityMPerNs)} m/ns`);
    if (rows.length > 1) note("Misfits", described.join(", "));

    const typed = values.separationM !== "auto" && { separationM: values.separationM };
    const ground: KnownGround = { layers: uniform(velocityMPerNs), origin: "core", ...typed };
    const calibrated = sections.map((section) => ({
      ...section,
      ground: { ...section.ground, ...ground },
      overlays: cores
        .filter((core) => core.section === section)
        .map(
          ({ name, depthM, trace, level }): Overlay => ({
            style: "points",
            points: [[trace, level]],
            label: `${name}: ${depthM} m`,
          }),
        ),
    }));
    const summary = {
      velocityMPerNs,
      permittivity: roundTo(permittivityOf(velocityMPerNs), 4),
      cores: rows.length,
    };
    return {
      section: { ...survey, sections: calibrated },
      velocity: velocityValue(ground),
      table: tableOf(COLUMNS, rows, { summary }),
    };
  },
});

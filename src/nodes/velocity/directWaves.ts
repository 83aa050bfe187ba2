import { InputError } from "../../data/errors.ts";
import { columnAt, fromFileTimeNs, fromFileTrace } from "../../data/fileAxes.ts";
import type { Section } from "../../data/section.ts";
import { tableOf } from "../../data/table.ts";
import { formatNumber, LIGHT_M_PER_NS, roundTo } from "../../data/units.ts";
import { defineNode, FILE_TIME, FILE_TRACE, param, port } from "../../graph/index.ts";
import {
  DIVIDE_M_PER_NS,
  type DirectWave,
  findDirectWave,
  findGroundWave,
  levelled,
} from "../../physics/velocity/directWaves.ts";
import { tooLongFirstOffset } from "../../physics/velocity/firstOffset.ts";
import type { Gather } from "../../physics/velocity/semblance.ts";
import { gatherOf } from "../../physics/velocity/semblance.ts";
import { fileTieParam, untying } from "../shared/fileTie.ts";
import { centreMhz } from "../shared/sampling.ts";
import { curveOver, offsetParams, withOffsets } from "./gather.ts";

/** It reaches past twice the speed of light, so that offsets given double are seen. */
const FASTEST_M_PER_NS = 0.7;

const COLUMNS = {
  wave: ["Wave"],
  velocityMPerNs: ["Velocity", "m/ns"],
  uncertaintyMPerNs: ["± 95 %", "m/ns"],
  interceptNs: ["At offset 0", "ns"],
  picks: ["Traces"],
} as const;

/** The air wave, and the wave through each click. `gather` is `recorded` with its traces levelled. */
function airWaveOf(
  section: Section,
  frequencyMhz: number,
  picks: readonly { trace: number; timeNs: number }[],
): { recorded: Gather; gather: Gather; air: DirectWave; clicked: (DirectWave | null)[] } {
  const recorded = gatherOf(section, frequencyMhz);
  const gather = levelled(recorded);
  const { periodNs, startNs, endNs, positionsM } = gather;
  const clicked = picks.map(({ trace, timeNs }) => {
    const at = fromFileTrace(section, trace);
    const hereNs = fromFileTimeNs(section, at ?? 0, timeNs);
    const timesNs = [hereNs - periodNs / 6, hereNs + periodNs / 6] as const;
    const wave =
      at === null
        ? null
        : findDirectWave(gather, {
            offsetM: columnAt(positionsM, at),
            timesNs,
            velocities: [0.03, FASTEST_M_PER_NS],
          });
    return wave;
  });
  const air =
    clicked.findLast((wave) => wave && wave.velocityMPerNs > DIVIDE_M_PER_NS) ??
    findDirectWave(gather, {
      offsetM: positionsM[0],
      timesNs: [startNs - periodNs, (startNs + endNs) / 2],
      velocities: [DIVIDE_M_PER_NS, FASTEST_M_PER_NS],
    });
  if (!air)
    throw new InputError(
      "No air wave was found. Check that this is a CMP or WARR gather, and that offsetStepM is the growth of the whole offset; or click the wave.",
    );
  return { recorded, gather, air, clicked };
}

export const directWaves = defineNode({
  type: "direct-waves",
  version: 1,
  title: "Direct waves",
  category: "Velocity",
  summary:
    "Fits the air wave of a CMP or WARR gather, which checks its offsets and gives time zero, and the ground wave.",
  guide: {
    formula: String.raw`t = t_0 + \frac{x}{v}`,
    symbols:
      "x is the offset from transmitter to receiver. v should be 0.3 m/ns for the air wave, whose t₀ is time zero.",
    use: "First on any CMP or WARR gather, to check its offsets and to find time zero.",
    risk: "The ground wave samples only the top of the soil. A first offset that is wrong by a metre or so goes unnoticed and shifts time zero, and a refracted wave can pass for the ground wave.",
    example: "cmp",
  },
  keywords: "cmp warr air ground wave linear moveout time zero",
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { section: port.section(), table: port.table(), timeZero: port.number({ label: "Time zero" }) },
  params: {
    ...offsetParams,
    picks: param.marks({
      label: "Clicked waves",
      columns: { trace: FILE_TRACE, timeNs: FILE_TIME },
      time: "timeNs",
      help: "A point on a wave, on the file's own axes. Its line replaces the one that was found.",
    }),
    pickedOn: fileTieParam,
  },
  opened: untying("picks", "timeNs"),
  run({ section: input }, params, context) {
    const frequencyMhz = centreMhz(input, context);
    const { picks } = params;
    const stated = airWaveOf(withOffsets(input, params, { ...context, warn: () => {} }), frequencyMhz, picks);
    const wrong = tooLongFirstOffset(stated.recorded, stated.air, input.acquisition.antennaSeparationM);
    const betterM = wrong && wrong.firstM !== null ? roundTo(wrong.firstM, 2) : null;
    const mended = params.firstOffsetM === "auto" && betterM !== null;
    const section = withOffsets(
      input,
      mended ? { ...params, firstOffsetM: context.derive("firstOffsetM", betterM) } : params,
      context,
    );
    const { gather, air, clicked } = mended ? airWaveOf(section, frequencyMhz, picks) : stated;
    if (wrong) {
      const statedM = stated.gather.positionsM[0];
      const taken = `${betterM} m ${mended ? "is used instead" : "would suit the waves"}, which moves time zero by ${formatNumber((statedM - Number(betterM)) / air.velocityMPerNs, 2)} ns. `;
      context.warn(
        `The first offset cannot be ${formatNumber(statedM)} m: ${wrong.reason}. ${betterM === null ? "" : taken}Set firstOffsetM from the field notes.`,
      );
    }
    for (const { trace, timeNs } of picks.filter((_, index) => !clicked[index]))
      context.warn(
        `No straight wave passes through trace ${formatNumber(trace)} at ${formatNumber(timeNs)} ns.`,
      );
    const ground =
      clicked.findLast((wave) => wave && wave.velocityMPerNs <= DIVIDE_M_PER_NS) ??
      findGroundWave(gather, air);
    if (Math.abs(air.velocityMPerNs / LIGHT_M_PER_NS - 1) > 0.07) {
      context.warn(
        `The air wave gives ${formatNumber(air.velocityMPerNs, 3)} m/ns and not 0.3, so the offsets or the time axis are wrong. Check offsetStepM.`,
      );
    }
    if (!ground) context.warn("No ground wave was found. If you see one, click it.");

    const waves = [{ ...air, wave: "air" }, ...(ground ? [{ ...ground, wave: "ground" }] : [])];
    const rows = waves.map((each) => ({
      ...each,
      velocityMPerNs: roundTo(each.velocityMPerNs, 4),
      uncertaintyMPerNs: roundTo(each.uncertaintyMPerNs, 2),
      interceptNs: roundTo(each.interceptNs, 5),
    }));
    const overlays = waves.map(({ interceptNs, velocityMPerNs }) =>
      curveOver(gather, (offsetM) => interceptNs + offsetM / velocityMPerNs),
    );
    for (const { wave, velocityMPerNs } of rows)
      context.note(wave === "air" ? "Air wave" : "Ground wave", `${velocityMPerNs} m/ns`);
    return {
      section: { ...section, overlays },
      table: tableOf(COLUMNS, rows),
      timeZero: { kind: "number" as const, value: rows[0].interceptNs, unit: "ns" },
    };
  },
});

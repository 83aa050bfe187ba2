import type { Overlay, Section } from "../../data/section.ts";
import { type Table, tableOf } from "../../data/table.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import { permittivityOf } from "../../physics/velocity/ground.ts";
import { echoTimeNs, type Hyperbola } from "../../physics/velocity/hyperbola.ts";
import { halfApertureM, type Snapped } from "../../physics/velocity/snapHyperbola.ts";
import { combine, type Spread, spreadOf, totalOf } from "../../physics/velocity/uncertainty.ts";
import { columnAt, toFileTrace, traceAtPosition, zeroShift } from "./fileAxes.ts";
import type { SetUp } from "./fitSetUp.ts";

/** Faster than any ground: a tree, a wall or a wire overhead. */
export const inAir = ({ velocityMPerNs }: Hyperbola): boolean => velocityMPerNs > 0.25;

export interface Refusal {
  readonly trace: number;
  readonly timeNs: number;
  readonly reason: string;
}

/** A plain hyperbola was set by hand. */
export type Outcome = Snapped | Hyperbola | Refusal;

const COLUMNS = {
  velocityMPerNs: ["Velocity", "m/ns"],
  velocityUncertaintyMPerNs: ["± 95 %", "m/ns"],
  velocityScatterMPerNs: ["± from scatter alone", "m/ns"],
  permittivity: ["Permittivity"],
  permittivityUncertainty: ["± 95 %"],
  depthM: ["Depth to top", "m"],
  depthUncertaintyM: ["± 95 %", "m"],
  apexTrace: ["Apex trace"],
  apexTimeNs: ["Apex time", "ns"],
  distanceM: ["Distance", "m"],
  coherence: ["Coherence"],
  status: ["Status"],
} as const;

type Numbers = Record<Exclude<keyof typeof COLUMNS, "status">, number | null>;
export type FitRow = Numbers & { status: string };
export type FitSummary = FitRow & Record<"fits" | "pulseDelayNs" | "separationM" | "radiusM", number>;

const BLANK = Object.fromEntries(Object.keys(COLUMNS).map((name) => [name, null])) as Numbers;
const tidy = (value: number | null | undefined, digits: number): number | null =>
  typeof value === "number" && Number.isFinite(value) ? roundTo(value, digits) : null;

function velocityFields(velocityMPerNs: number, spread: Spread | null): Partial<Numbers> {
  const permittivity = permittivityOf(velocityMPerNs);
  return {
    velocityMPerNs: tidy(velocityMPerNs, 5),
    velocityUncertaintyMPerNs: tidy(spread && totalOf(spread), 2),
    velocityScatterMPerNs: tidy(spread?.scatter, 2),
    permittivity: tidy(permittivity, 4),
    permittivityUncertainty: tidy(spread && (2 * permittivity * totalOf(spread)) / velocityMPerNs, 2),
  };
}

/** The table, the curves and the one velocity of some outcomes, of which at least one is a hyperbola. */
export function reportFits(
  section: Section,
  { line, pulseDelayNs, doubt }: SetUp,
  outcomes: readonly Outcome[],
): { table: Table; overlays: Overlay[]; summary: FitRow } {
  const traceAt = traceAtPosition(line.positionsM);
  const overlays: Overlay[] = [];
  const fits: { velocityMPerNs: number; spread: Spread | null; air: boolean; row: FitRow }[] = [];
  const rows = outcomes.map((fit): FitRow => {
    if ("reason" in fit)
      return {
        ...BLANK,
        apexTrace: fit.trace,
        apexTimeNs: fit.timeNs,
        status: `no hyperbola: ${fit.reason}`,
      };
    const spread = "coherence" in fit ? spreadOf(line, fit, doubt) : null;
    const timeAt = (atM: number): number => echoTimeNs(fit, line, atM) + pulseDelayNs;
    const row = {
      ...BLANK,
      ...velocityFields(fit.velocityMPerNs, spread?.velocity ?? null),
      depthM: tidy(fit.centreM - line.radiusM, 4),
      depthUncertaintyM: tidy(spread && totalOf(spread.depth), 2),
      apexTrace: Number(toFileTrace(section, traceAt(fit.xM)).toFixed(2)),
      apexTimeNs: tidy(timeAt(fit.xM) + zeroShift(section), 5),
      distanceM: tidy(columnAt(section.columns.distanceM ?? line.positionsM, traceAt(fit.xM)), 6),
      coherence: "coherence" in fit ? tidy(fit.coherence, 2) : null,
      status: inAir(fit) ? "probably in the air" : spread ? "fitted" : "by hand",
    };
    const points = Array.from(
      { length: 41 },
      (_, step) => fit.xM + ((step - 20) / 16) * halfApertureM(line, fit),
    )
      .filter((atM) => atM >= line.positionsM[0] && atM <= line.positionsM[section.traces - 1])
      .map((atM) => [traceAt(atM), timeAt(atM)] as const);
    overlays.push({
      style: "line",
      points,
      label: `${formatNumber(fit.velocityMPerNs, 3)} m/ns`,
      colour: spread ? undefined : "#ffb000",
    });
    fits.push({ velocityMPerNs: fit.velocityMPerNs, spread: spread?.velocity ?? null, air: inAir(fit), row });
    return row;
  });
  const used = fits.some(({ air }) => !air) ? fits.filter(({ air }) => !air) : fits;
  const { velocityMPerNs, spread } = combine(used);
  const summary = { ...used[0].row, ...velocityFields(velocityMPerNs, spread) };
  const facts = {
    fits: used.length,
    confidence: 0.95,
    timeZeroNs: zeroShift(section),
    pulseDelayNs,
    separationM: line.separationM,
    radiusM: line.radiusM,
  };
  return { table: tableOf(COLUMNS, rows, { summary: { ...summary, ...facts } }), overlays, summary };
}

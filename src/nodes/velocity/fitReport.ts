import { columnAt, toFileTimeNs, toFileTrace } from "../../data/fileAxes.ts";
import type { Overlay, Section } from "../../data/section.ts";
import { type Table, tableOf } from "../../data/table.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import { interpolate } from "../../dsp/resampling/interpolate.ts";
import type { Judged } from "../../physics/velocity/findHyperbolas.ts";
import { permittivityOf } from "../../physics/velocity/ground.ts";
import { echoTimeNs, type Hyperbola, throughApex } from "../../physics/velocity/hyperbola.ts";
import { halfApertureM } from "../../physics/velocity/snapHyperbola.ts";
import { combine, type Spread, spreadOf, totalOf } from "../../physics/velocity/uncertainty.ts";
import type { SetUp } from "./fitSetUp.ts";

/** Faster than any ground: a tree, a wall or a wire overhead. */
export const inAir = ({ velocityMPerNs }: Hyperbola): boolean => velocityMPerNs > 0.25;

export interface Refusal {
  readonly trace: number;
  readonly timeNs: number;
  readonly reason: string;
}

/** A plain hyperbola was set by hand. */
export type Outcome = Judged | Hyperbola | Refusal;

export const doubtOf = (fit: Judged | Hyperbola): string | null => ("doubt" in fit ? fit.doubt : null);

/** Only the fits of the best standing that there is count towards the one velocity. */
const standingOf = (fit: Hyperbola): number => (inAir(fit) ? 2 : doubtOf(fit) === null ? 0 : 1);

const BY_HAND_COLOUR = "#ffb000";
const DOUBTFUL_COLOUR = "#ff5050";

function statusOf(fit: Judged | Hyperbola): string {
  if (inAir(fit)) return "probably in the air";
  if (!("doubt" in fit)) return "by hand";
  return fit.doubt === null ? "fitted" : `doubtful: ${fit.doubt}`;
}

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
  /** As in the sections that are made with the one velocity. */
  depthAtCommonVelocityM: ["Depth at the common velocity", "m"],
} as const;

type Numbers = Record<Exclude<keyof typeof COLUMNS, "status">, number | null>;
export type FitRow = Numbers & { status: string };

/** The fractional trace at a position, among positions that never fall. */
function traceAtPosition(positionsM: Float64Array): (atM: number) => number {
  const indices = positionsM.map((_, trace) => trace);
  return (atM) => interpolate(positionsM, indices, atM);
}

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

function curveOf({ line, pulseDelayNs }: SetUp, fit: Judged | Hyperbola): Overlay {
  const { positionsM } = line;
  const traceAt = traceAtPosition(positionsM);
  const halfWidthM = "doubt" in fit ? fit.halfWidthM : halfApertureM(line, fit);
  const points = Array.from({ length: 41 }, (_, step) => fit.xM + ((step - 20) / 16) * halfWidthM)
    .filter((atM) => atM >= positionsM[0] && atM <= positionsM[positionsM.length - 1])
    .map((atM) => [traceAt(atM), echoTimeNs(fit, line, atM) + pulseDelayNs] as const);
  const label = `${formatNumber(fit.velocityMPerNs, 3)} m/ns`;
  return doubtOf(fit) === null
    ? { style: "line", points, label, colour: "doubt" in fit ? undefined : BY_HAND_COLOUR }
    : { style: "line", points, label: `${label}?`, colour: DOUBTFUL_COLOUR };
}

/** The table, the curves and the one velocity of some outcomes, of which at least one is a hyperbola. */
export function reportFits(
  section: Section,
  setUp: SetUp,
  outcomes: readonly Outcome[],
): { table: Table; overlays: Overlay[]; summary: FitRow; counted: Hyperbola[] } {
  const { line, pulseDelayNs, doubt } = setUp;
  const traceAt = traceAtPosition(line.positionsM);
  const fits = outcomes.filter((each): each is Judged | Hyperbola => !("reason" in each));
  const spreads = new Map(fits.map((fit) => [fit, "doubt" in fit ? spreadOf(line, fit, doubt) : null]));
  const best = Math.min(...fits.map(standingOf));
  const counted = fits.filter((fit) => standingOf(fit) === best);
  const one = combine(
    counted.map((fit) => ({
      velocityMPerNs: fit.velocityMPerNs,
      spread: spreads.get(fit)?.velocity ?? null,
    })),
  );

  const rowOf = (fit: Outcome): FitRow => {
    if ("reason" in fit)
      return {
        ...BLANK,
        apexTrace: fit.trace,
        apexTimeNs: fit.timeNs,
        status: `no hyperbola: ${fit.reason}`,
      };
    const spread = spreads.get(fit);
    const apexNs = echoTimeNs(fit, line, fit.xM);
    const common = inAir(fit) ? null : throughApex(fit.xM, apexNs, one.velocityMPerNs, line);
    return {
      ...BLANK,
      ...velocityFields(fit.velocityMPerNs, spread?.velocity ?? null),
      depthM: tidy(fit.centreM - line.radiusM, 4),
      depthUncertaintyM: tidy(spread && totalOf(spread.depth), 2),
      apexTrace: Number(toFileTrace(section, traceAt(fit.xM)).toFixed(2)),
      apexTimeNs: tidy(toFileTimeNs(section, traceAt(fit.xM), apexNs + pulseDelayNs), 5),
      distanceM: tidy(columnAt(section.columns.distanceM ?? line.positionsM, traceAt(fit.xM)), 6),
      coherence: "doubt" in fit ? tidy(fit.coherence, 2) : null,
      status: statusOf(fit),
      depthAtCommonVelocityM: tidy(common && common.centreM - line.radiusM, 4),
    };
  };
  const summary = { ...rowOf(counted[0]), ...velocityFields(one.velocityMPerNs, one.spread) };
  const facts = {
    fits: counted.length,
    confidence: 0.95,
    timeZeroNs: toFileTimeNs(section, 0, 0),
    pulseDelayNs,
    separationM: line.separationM,
    radiusM: line.radiusM,
  };
  const table = tableOf(COLUMNS, outcomes.map(rowOf), { summary: { ...summary, ...facts } });
  return { table, overlays: fits.map((fit) => curveOf(setUp, fit)), summary, counted };
}

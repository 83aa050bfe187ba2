import { type HeaderField, timeAxis, type VerticalAxis } from "../../data/section.ts";
import { roundTo } from "../../data/units.ts";
import { parseDecimal } from "../bytes/text.ts";
import { type ReadContext, SAMPLE_AXIS } from "../reading/reader.ts";
import { axisFromField } from "./interval.ts";
import { NS_PER_UNIT } from "./traceHeader.ts";

const NS_BY_PREFIX: Record<string, number> = {
  p: 1e-3,
  n: 1,
  u: 1e3,
  micro: 1e3,
  m: 1e6,
  milli: 1e6,
  pico: 1e-3,
  nano: 1,
};
const UNIT = String.raw`(pico|nano|micro|milli|[pnum])s(?:ec(?:ond)?s?)?\b`;
const TOPIC = String.raw`(?:sampl\w* ?(?:interval|rate|period)|\bdt\b)`;

/** The axis that our own text header states. */
export function ownAxis(stated: (key: string) => string): VerticalAxis | null {
  const [step, start] = ["SAMPLE INTERVAL", "FIRST SAMPLE"].map((key) => Number.parseFloat(stated(key)));
  if (stated("VERTICAL AXIS") === "sample") return SAMPLE_AXIS;
  const domain = (["time", "depth", "elevation"] as const).find((each) => each === stated("VERTICAL AXIS"));
  const sound = Number.isFinite(step + start) && (step > 0 || (step < 0 && domain === "elevation"));
  return domain && sound ? { domain, start, step } : null;
}

/** The interval that the file itself pins down, if it does. `exact` is revision 2's float. */
function statedIntervalNs(field: number, exact: number, text: string): number | null {
  const agrees = (ns: number): boolean =>
    ns > 0 && (field === 0 || Object.values(NS_PER_UNIT).some((per) => Math.abs(ns / per - field) < 1));
  // The standard's own way: fractional microseconds, beside an integer field that is 0, 1 or in a finer unit.
  if (exact > 0 && (Math.abs(exact - field) >= 1 || exact < 1) && agrees(exact * 1e3)) return exact * 1e3;
  const given = new RegExp(`${TOPIC}[ :=.]*?(\\d*[.,]?\\d+(?:e[+-]?\\d+)?) *${UNIT}`, "i").exec(text);
  const givenNs = given ? parseDecimal(given[1]) * NS_BY_PREFIX[given[2].toLowerCase()] : NaN;
  if (agrees(givenNs)) return givenNs;
  const named = new RegExp(`${TOPIC}[a-z :=]{0,20}\\b(?:in|units?)[ :=]+${UNIT}`, "i")
    .exec(text)?.[1]
    .toLowerCase();
  const perField = named ? NS_BY_PREFIX[named] : NaN;
  return perField <= 1 && field > 0 ? field * perField : null;
}

/** The time axis of another program's file. A unit that the user gives wins over anything that the file says. */
export function foreignAxis(
  name: string,
  { field, exact, text }: { field: number; exact: number; text: string },
  context: ReadContext,
): { axis: VerticalAxis; field: HeaderField } {
  const stated = (context.intervalUnit ?? "auto") === "auto" ? statedIntervalNs(field, exact, text) : null;
  if (stated === null)
    return axisFromField(name, exact > 0 && Math.abs(exact - field) < 1 ? exact : field || exact, context);
  const value = roundTo(stated, 14);
  return { axis: timeAxis(value), field: { name: "Sample interval", value, unit: "ns" } };
}

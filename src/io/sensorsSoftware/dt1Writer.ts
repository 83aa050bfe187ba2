import type { NamedBytes } from "../../data/files.ts";
import type { Section } from "../../data/section.ts";
import { typicalSpacingM } from "../../data/spacing.ts";
import { GEOGRAPHIC_CRS } from "../../data/track.ts";
import { viewOf } from "../bytes/binary.ts";
import { requireTime, SCALE_KEY, START_KEY, toCounts } from "../bytes/integers.ts";
import { withDecimals } from "../bytes/keyValue.ts";
import { encodeText } from "../bytes/text.ts";
import { siblingName } from "../writing/siblingName.ts";
import type { WriteContext } from "../writing/writer.ts";
import { DT1_TRACE_HEADER_BYTES } from "./dt1Layout.ts";
import { UNDATED_TITLE } from "./hd.ts";

/**
 * The keys of a pulseEKKO, in its order, and then ours. Its lines end in two carriage returns, which some programs count
 * as two lines when they look for the date.
 */
function hdText(section: Section, scale: number, located: boolean): string {
  const { axis, acquisition, traces, samplesPerTrace } = section;
  const { distanceM } = section.columns;
  const keyed = (fields: Record<string, string | number>): string[] =>
    Object.entries(fields).map(([key, value]) => `${key.padEnd(18)} = ${value} `);
  const lines = [
    "1234",
    `${acquisition.recordedAt ? "Written by Groundwire" : UNDATED_TITLE} `,
    `${acquisition.recordedAt?.slice(0, 10) ?? "1980-01-01"} `,
    ...keyed({
      "NUMBER OF TRACES": traces,
      "NUMBER OF PTS/TRC": samplesPerTrace,
      "TIMEZERO AT POINT": (1 - axis.start / axis.step).toFixed(2),
      "TOTAL TIME WINDOW": withDecimals(samplesPerTrace * axis.step, 3),
      "STARTING POSITION": withDecimals(distanceM?.[0] || 0, 4),
      "FINAL POSITION": withDecimals(distanceM ? distanceM[traces - 1] || 0 : traces - 1, 4),
      "STEP SIZE USED": withDecimals(distanceM ? (typicalSpacingM(section) ?? 0) : 1, 4),
      "POSITION UNITS": "m",
      "NOMINAL FREQUENCY": withDecimals(acquisition.antennaMhz ?? 0, 2),
      "ANTENNA SEPARATION": withDecimals(acquisition.antennaSeparationM ?? 0, 4),
      "PULSER VOLTAGE (V)": 0,
      "NUMBER OF STACKS": 1,
      "SURVEY MODE": section.gather ? "CMP/WARR" : "Reflection",
      "STACKING TYPE": "F1, P1, DynaQ OFF",
    }),
    ...(located ? ["X Y Z POSITIONS ADDED - LatLong"] : []),
    ...keyed({
      ...(distanceM ? {} : { "TRIGGER MODE": "Free", "TRACE INTERVAL (s)": acquisition.traceIntervalS ?? 0 }),
      [SCALE_KEY]: scale,
      [START_KEY]: withDecimals(axis.start, 0),
    }),
  ];
  return lines.map((line) => `${line}\r\r\n`).join("");
}

/** 16-bit samples, which every program that knows DT1 reads. */
export function writeDt1(section: Section, name: string, { warn }: WriteContext): NamedBytes[] {
  requireTime(section, name);
  const { traces, samplesPerTrace } = section;
  const { distanceM, x, y, z, mark } = section.columns;
  const { counts, scale } = toCounts(section.data, 16, name, warn);
  const located = x !== null && y !== null && section.crs === GEOGRAPHIC_CRS;
  if (x && !located)
    warn(`${name} holds coordinates only as longitude and latitude. Write SEG-Y to keep these.`);
  const stride = DT1_TRACE_HEADER_BYTES + 2 * samplesPerTrace;
  const bytes = new Uint8Array(traces * stride);
  const view = viewOf(bytes);
  const samples = new Int16Array(bytes.buffer);
  for (let trace = 0, marks = 0; trace < traces; trace++) {
    const at = trace * stride;
    const floats = [
      trace + 1,
      distanceM?.[trace] ?? trace,
      samplesPerTrace,
      z?.[trace] || 0,
      0,
      2,
      section.axis.step * 1000,
      1,
    ];
    for (const [index, value] of floats.entries()) view.setFloat32(at + 4 * index, value, true);
    if (located)
      for (const [index, column] of [x, y, z].entries())
        view.setFloat64(at + 32 + 8 * index, column?.[trace] || 0, true);
    if (mark[trace]) {
      view.setFloat32(at + 96, 1, true);
      bytes.set(encodeText(`F${++marks}`), at + 100);
    }
    samples.set(
      counts.subarray(trace * samplesPerTrace, (trace + 1) * samplesPerTrace),
      (at + DT1_TRACE_HEADER_BYTES) / 2,
    );
  }
  return [
    { name, bytes },
    { name: siblingName(name, "hd"), bytes: encodeText(hdText(section, scale, located)) },
  ];
}

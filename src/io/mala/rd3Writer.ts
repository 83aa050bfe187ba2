import { extensionOf, type NamedBytes } from "../../data/files.ts";
import { markedTraces, type Section } from "../../data/section.ts";
import { requireTime, SCALE_KEY, START_KEY, soleSpacingM, toCounts } from "../bytes/integers.ts";
import { headerText } from "../bytes/keyValue.ts";
import { encodeText } from "../bytes/text.ts";
import { siblingName } from "../writing/siblingName.ts";
import type { WriteContext } from "../writing/writer.ts";

/** RD3 or, by its name, RD7; with its RAD, and an MRK if there are marks. */
export function writeMala(section: Section, name: string, { warn }: WriteContext): NamedBytes[] {
  requireTime(section, name);
  const { axis, acquisition, traces, samplesPerTrace } = section;
  const bits = extensionOf(name) === "rd7" ? 32 : 16;
  const { counts, scale } = toCounts(section.data, bits, name, warn);
  const spacingM = soleSpacingM(section, name, warn);
  const startM = section.columns.distanceM?.[0] || 0;
  const fields = {
    SAMPLES: samplesPerTrace,
    // As text, so that every digit is kept and the interval reads back the same.
    FREQUENCY: String(1000 / axis.step),
    "SIGNAL POSITION": 0,
    "DISTANCE FLAG": Number(spacingM > 0),
    "TIME FLAG": Number(spacingM === 0),
    "TIME INTERVAL": acquisition.traceIntervalS ?? 0,
    "DISTANCE INTERVAL": spacingM,
    ANTENNAS: acquisition.antennaMhz ? `${acquisition.antennaMhz} MHz` : "unknown",
    "ANTENNA SEPARATION": acquisition.antennaSeparationM ?? 0,
    COMMENT: "Written by Groundwire",
    TIMEWINDOW: samplesPerTrace * axis.step,
    STACKS: 1,
    "LAST TRACE": traces,
    "STOP POSITION": startM + traces * spacingM,
    "START POSITION": startM,
    [SCALE_KEY]: scale,
    [START_KEY]: axis.start,
  };
  const files = [
    { name, bytes: new Uint8Array((bits === 16 ? new Int16Array(counts) : counts).buffer) },
    { name: siblingName(name, "rad"), bytes: encodeText(headerText(fields, (key) => `${key}:`)) },
  ];
  const marks = markedTraces(section).map((trace, index) => `${trace + 1}\t0\t200\tM${index + 1}\r\n`);
  if (marks.length === 0) return files;
  return [
    ...files,
    { name: siblingName(name, "mrk"), bytes: encodeText(`HEADER VERSION:100\r\n${marks.join("")}`) },
  ];
}

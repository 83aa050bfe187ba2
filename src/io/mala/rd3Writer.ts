import { extensionOf, type NamedBytes } from "../../data/files.ts";
import { markedTraces, type Section } from "../../data/section.ts";
import { requireTime, SCALE_KEY, START_KEY, soleSpacingM, toCounts } from "../bytes/integers.ts";
import { headerText, withDecimals } from "../bytes/keyValue.ts";
import { encodeText } from "../bytes/text.ts";
import { siblingName } from "../writing/siblingName.ts";
import type { WriteContext } from "../writing/writer.ts";

/** The keys of a RAMAC control unit, in its order: some programs find them by their line's number. Ours come last. */
function radText(section: Section, spacingM: number, scale: number): string {
  const { axis, acquisition, traces, samplesPerTrace } = section;
  const startM = section.columns.distanceM?.[0] || 0;
  const real = (value: number): string => withDecimals(value, 6);
  const padded = (value: number): string => real(value).padStart(9);
  const samplingMhz = 1000 / axis.step;
  const fields = {
    SAMPLES: samplesPerTrace,
    // With every digit, so that the interval reads back the same.
    FREQUENCY: Number(real(samplingMhz)) === samplingMhz ? real(samplingMhz) : String(samplingMhz),
    "FREQUENCY STEPS": 1,
    "SIGNAL POSITION": real(0),
    "RAW SIGNAL POSITION": 0,
    "DISTANCE FLAG": Number(spacingM > 0),
    "TIME FLAG": Number(spacingM === 0),
    "PROGRAM FLAG": 0,
    "EXTERNAL FLAG": 0,
    "TIME INTERVAL": padded(acquisition.traceIntervalS ?? 0),
    "DISTANCE INTERVAL": padded(spacingM),
    OPERATOR: "_",
    CUSTOMER: "_",
    SITE: "_",
    ANTENNAS: acquisition.antennaMhz ? `${acquisition.antennaMhz} MHz` : "unknown",
    "ANTENNA ORIENTATION": "NOT VALID FIELD",
    "ANTENNA SEPARATION": padded(acquisition.antennaSeparationM ?? 0),
    COMMENT: "Written by Groundwire",
    TIMEWINDOW: real(samplesPerTrace * axis.step),
    STACKS: 1,
    "STACK EXPONENT": 0,
    "STACKING TIME": real(0),
    "LAST TRACE": traces,
    "STOP POSITION": padded(startM + traces * spacingM),
    // The sample interval in µs is this times FREQUENCY STEPS.
    "SYSTEM CALIBRATION": (axis.step / 1000).toFixed(10),
    "START POSITION": real(startM),
    "SHORT FLAG": 1,
    "INTERMEDIATE FLAG": 0,
    "LONG FLAG": 0,
    PREPROCESSING: 0,
    HIGH: 0,
    LOW: 0,
    "FIXED INCREMENT": real(0),
    "FIXED MOVES UP": 0,
    "FIXED MOVES DOWN": 1,
    "FIXED POSITION": real(0),
    "WHEEL CALIBRATION": padded(0),
    "POSITIVE DIRECTION": 1,
    [SCALE_KEY]: String(scale),
    [START_KEY]: axis.start,
  };
  return headerText(fields, (key) => `${key}:`);
}

/** RD3 or, by its name, RD7; with its RAD, and an MRK if there are marks. */
export function writeMala(section: Section, name: string, { warn }: WriteContext): NamedBytes[] {
  requireTime(section, name);
  const bits = extensionOf(name) === "rd7" ? 32 : 16;
  const { counts, scale } = toCounts(section.data, bits, name, warn);
  const files = [
    { name, bytes: new Uint8Array((bits === 16 ? new Int16Array(counts) : counts).buffer) },
    {
      name: siblingName(name, "rad"),
      bytes: encodeText(radText(section, soleSpacingM(section, name, warn), scale)),
    },
  ];
  const marks = markedTraces(section).map((trace, index) => `${trace + 1}\t0\t200\tM${index + 1}\r\n`);
  if (marks.length === 0) return files;
  return [
    ...files,
    { name: siblingName(name, "mrk"), bytes: encodeText(`HEADER VERSION:100\r\n${marks.join("")}`) },
  ];
}

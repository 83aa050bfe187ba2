import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { timeAxis } from "../../data/section.ts";
import { evenDistances } from "../../data/spacing.ts";
import { countOf } from "../../data/units.ts";
import { countTraces, readTraces, type SampleType } from "../bytes/binary.ts";
import { applyScale, SCALE_KEY, START_KEY } from "../bytes/integers.ts";
import type { KeyValueHeader } from "../bytes/keyValue.ts";
import { parseDecimal, textLines } from "../bytes/text.ts";
import type { Channel, ReadContext } from "../reading/reader.ts";
import { type Warn, weigh } from "../reading/witnesses.ts";

const UNITS = {
  FREQUENCY: "MHz (sampling)",
  TIMEWINDOW: "ns",
  "TIME INTERVAL": "s",
  "STACKING TIME": "s",
  "DISTANCE INTERVAL": "m",
  "USER DISTANCE INTERVAL": "m",
  "START POSITION": "m",
  "STOP POSITION": "m",
  "ANTENNA SEPARATION": "m",
  "ZERO LEVEL": "samples",
  "SOIL VELOCITY": "m/µs",
  CH_X_OFFSET: "m",
  CH_Y_OFFSET: "m",
  CH_X_OFFSETS: "m",
  CH_Y_OFFSETS: "m",
  [START_KEY]: "ns",
};

/** FREQUENCY is the sampling frequency. TIMEWINDOW goes stale when a file is cut, so it is only the fallback. */
function sampleIntervalNs(header: KeyValueHeader, samples: number, warn: Warn): number {
  const samplingMhz = header.positive("FREQUENCY");
  const windowNs = weigh(
    { file: header.name, what: "time window", unit: "ns", share: 0.01 },
    [
      [samplingMhz && (1000 * samples) / samplingMhz, "SAMPLES and FREQUENCY"],
      [header.positive("TIMEWINDOW"), "TIMEWINDOW"],
    ],
    warn,
  );
  if (windowNs !== null) return samplingMhz ? 1000 / samplingMhz : windowNs / samples;
  throw new InputError(
    `${header.name} has neither FREQUENCY nor TIMEWINDOW. Copy the header from the instrument again.`,
  );
}

/** Each row of an MRK file starts with a trace number, from 1. */
function readMarks(traces: number, { sidecar, warn }: ReadContext): Uint8Array {
  const mark = new Uint8Array(traces);
  const file = sidecar("mrk");
  if (!file) return mark;
  const numbers = textLines(file)
    .flatMap((line) => /^"?(\d+)(?:\.0*)?"?(?:[\s,;|]|$)/.exec(line)?.[1] ?? [])
    .map(Number);
  const inside = numbers.filter((number) => number >= 1 && number <= traces);
  for (const number of inside) mark[number - 1] = 1;
  if (inside.length < numbers.length)
    warn(
      `${file.name} has ${countOf(numbers.length - inside.length, "mark")} outside traces 1 to ${traces}, left out.`,
    );
  return mark;
}

/** What MALÅ and ImpulseRadar share: traces without headers, beside a `KEY: value` file. Channels take turns. */
export function readBareTraces(
  file: NamedBytes,
  header: KeyValueHeader,
  { type, units, channels = 1 }: { type: SampleType; units?: Record<string, string>; channels?: number },
  context: ReadContext,
): Channel[] {
  const samplesPerTrace = header.requiredCount("SAMPLES");
  const traceBytes = samplesPerTrace * type.bytes;
  const stride = channels * traceBytes;
  // An array's LAST TRACE counts the records of all its channels, unless the size shows that it counts scans.
  const last = header.positive("LAST TRACE");
  const claimed = last && (last * stride === file.bytes.length ? last : last / channels);
  const traces = countTraces(file, { offset: 0, stride, claimed }, context.warn);
  const axis = timeAxis(
    sampleIntervalNs(header, samplesPerTrace, context.warn),
    header.number(START_KEY) ?? 0,
  );
  const mark = readMarks(traces, context);
  return Array.from({ length: channels }, (_, channel) => ({
    traces,
    samplesPerTrace,
    data: applyScale(
      readTraces(file.bytes, { type, traces, samplesPerTrace, offset: channel * traceBytes, stride }),
      header.positive(SCALE_KEY),
    ),
    axis,
    columns: { mark },
    header: header.fields({ ...UNITS, ...units }),
  }));
}

/** Even distances at DISTANCE INTERVAL, which STOP POSITION should bear out. */
export function wheelDistances(
  header: KeyValueHeader,
  traces: number,
  { unitM, startM = 0 }: { unitM: number; startM?: number },
  warn: Warn,
): Float64Array | null {
  const spacingM = (header.positive("DISTANCE INTERVAL") ?? 0) * unitM;
  if (spacingM === 0) return null;
  const stopM = (Math.abs(parseDecimal(header.text("STOP POSITION") ?? "")) || NaN) * unitM;
  // A file that is cut short has its own warning.
  const whole = (header.positive("LAST TRACE") ?? 0) % traces === 0;
  weigh(
    { file: header.name, what: "length", unit: "m", share: 0.1, amount: 2 * spacingM },
    [
      [(traces - 1) * spacingM, "DISTANCE INTERVAL"],
      [whole ? Math.abs(stopM - Math.abs(startM)) : null, "STOP POSITION"],
    ],
    warn,
  );
  return evenDistances(traces, spacingM, startM);
}

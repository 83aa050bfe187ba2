import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { timeAxis } from "../../data/section.ts";
import { countOf, formatNumber } from "../../data/units.ts";
import { countTraces, readTraces, type SampleType } from "../bytes/binary.ts";
import { applyScale, SCALE_KEY, START_KEY } from "../bytes/integers.ts";
import type { KeyValueHeader } from "../bytes/keyValue.ts";
import { textLines } from "../bytes/text.ts";
import type { Channel, ReadContext } from "../reading/reader.ts";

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
  [START_KEY]: "ns",
};

/** FREQUENCY is the sampling frequency. TIMEWINDOW goes stale when a file is cut, so it is only the fallback. */
function sampleIntervalNs(header: KeyValueHeader, samples: number, warn: (message: string) => void): number {
  const samplingMhz = header.positive("FREQUENCY");
  const windowNs = header.positive("TIMEWINDOW");
  if (samplingMhz === null) {
    if (windowNs !== null) return windowNs / samples;
    throw new InputError(
      `${header.name} has neither FREQUENCY nor TIMEWINDOW. Copy the header from the instrument again.`,
    );
  }
  const intervalNs = 1000 / samplingMhz;
  if (windowNs !== null && Math.abs(windowNs / (samples * intervalNs) - 1) > 0.01) {
    warn(
      `${header.name} gives a TIMEWINDOW of ${formatNumber(windowNs)} ns, but its SAMPLES and FREQUENCY make ` +
        `${formatNumber(samples * intervalNs)} ns. FREQUENCY is used.`,
    );
  }
  return intervalNs;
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

/** What MALÅ and ImpulseRadar share: traces without headers, beside a `KEY: value` file. */
export function readBareTraces(
  file: NamedBytes,
  header: KeyValueHeader,
  { type, units }: { type: SampleType; units?: Record<string, string> },
  context: ReadContext,
): Channel {
  const samplesPerTrace = header.requiredCount("SAMPLES");
  const stride = samplesPerTrace * type.bytes;
  const traces = countTraces(
    file,
    { offset: 0, stride, claimed: header.positive("LAST TRACE") },
    context.warn,
  );
  const axis = timeAxis(
    sampleIntervalNs(header, samplesPerTrace, context.warn),
    header.number(START_KEY) ?? 0,
  );
  const data = readTraces(file.bytes, { type, traces, samplesPerTrace, offset: 0, stride });
  return {
    traces,
    samplesPerTrace,
    data: applyScale(data, header.positive(SCALE_KEY)),
    axis,
    columns: { mark: readMarks(traces, context) },
    header: header.fields({ ...UNITS, ...units }),
  };
}

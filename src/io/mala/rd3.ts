import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { timeAxis } from "../../data/section.ts";
import { evenDistances } from "../../data/spacing.ts";
import { formatNumber } from "../../data/units.ts";
import { countTraces, readTraces, SAMPLE_TYPES, type SampleType } from "../binary.ts";
import { statedFrequencyMhz } from "../gssi/antenna.ts";
import { KeyValueHeader } from "../keyValue.ts";
import type { Channel, ReadContext, Reader } from "../reader.ts";

const RAD_UNITS = {
  FREQUENCY: "MHz (sampling)",
  TIMEWINDOW: "ns",
  "SIGNAL POSITION": "ns",
  "TIME INTERVAL": "s",
  "STACKING TIME": "s",
  "DISTANCE INTERVAL": "m",
  "START POSITION": "m",
  "STOP POSITION": "m",
  "ANTENNA SEPARATION": "m",
};

/** FREQUENCY is the sampling frequency. TIMEWINDOW goes stale when a file is cut, so it is only the fallback. */
export function sampleIntervalNs(
  header: KeyValueHeader,
  samples: number,
  warn: (message: string) => void,
): number {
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

function readMala(file: NamedBytes, type: SampleType, { sidecar, warn }: ReadContext): Channel[] {
  const rad = new KeyValueHeader(sidecar("rad") as NamedBytes, ":");
  const samplesPerTrace = rad.requiredCount("SAMPLES");
  const stride = samplesPerTrace * type.bytes;
  const traces = countTraces(file, { offset: 0, stride, claimed: rad.positive("LAST TRACE") }, warn);
  const timed = rad.number("TIME FLAG") === 1 && rad.number("DISTANCE FLAG") !== 1;
  const spacingM = timed ? null : rad.positive("DISTANCE INTERVAL");
  const antenna = rad.text("ANTENNAS") ?? "";
  return [
    {
      traces,
      samplesPerTrace,
      data: readTraces(file.bytes, { type, traces, samplesPerTrace, offset: 0, stride }),
      axis: timeAxis(sampleIntervalNs(rad, samplesPerTrace, warn)),
      columns: {
        distanceM: spacingM ? evenDistances(traces, spacingM, rad.number("START POSITION") ?? 0) : null,
      },
      acquisition: {
        antennaMhz: statedFrequencyMhz(antenna) ?? (Number(/\d{2,4}/.exec(antenna)?.[0]) || null),
        antennaSeparationM: rad.positive("ANTENNA SEPARATION"),
        traceIntervalS: spacingM ? null : rad.positive("TIME INTERVAL"),
      },
      header: rad.fields(RAD_UNITS),
    },
  ];
}

export const rd3Reader: Reader = {
  format: "rd3",
  title: "MALÅ RD3",
  extensions: ["rd3"],
  headerExtension: "rad",
  optionalSidecars: ["cor"],
  read: (file, context) => readMala(file, SAMPLE_TYPES.i16, context),
};

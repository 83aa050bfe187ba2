import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { timeAxis } from "../../data/section.ts";
import { evenDistances } from "../../data/spacing.ts";
import { GEOGRAPHIC_CRS } from "../../data/track.ts";
import { formatNumber, tidyFloat32 } from "../../data/units.ts";
import { countTraces, readTraces, SAMPLE_TYPES, viewOf } from "../bytes/binary.ts";
import { applyScale, SCALE_KEY, START_KEY } from "../bytes/integers.ts";
import { KeyValueHeader } from "../bytes/keyValue.ts";
import { fixedText } from "../bytes/text.ts";
import type { Reader } from "../reading/reader.ts";
import { hdDate, hdUnits, positionUnit } from "./hd.ts";
import { headerPlaces } from "./places.ts";

export const DT1_TRACE_HEADER_BYTES = 128;

/** The samples and their size according to the first trace header; null if it is not one. */
function firstTrace(bytes: Uint8Array): { samples: number; sampleBytes: number } | null {
  if (bytes.length < DT1_TRACE_HEADER_BYTES) return null;
  const [number, samples, sampleBytes] = [0, 8, 20].map((at) => viewOf(bytes).getFloat32(at, true));
  const plausible = Number.isInteger(number) && Number.isInteger(samples) && samples > 0 && samples < 1e7;
  return plausible && [0, 2, 4].includes(sampleBytes) ? { samples, sampleBytes: sampleBytes || 2 } : null;
}

/** Positions in the file's unit. The trace headers win over the HD, which is often wrong about the line's ends. */
function positionsOf(
  recorded: Float64Array,
  hd: KeyValueHeader,
  warn: (message: string) => void,
): Float64Array | null {
  if (hd.text("TRIGGER MODE")?.toLowerCase() === "free") return null;
  const step = Math.abs(hd.number("STEP SIZE USED") ?? 0);
  const [start, end] = [hd.number("STARTING POSITION"), hd.number("FINAL POSITION")];
  const [first, last] = [recorded[0], recorded[recorded.length - 1]];
  if (!recorded.every(Number.isFinite) || (recorded.length > 1 && recorded.every((at) => at === first))) {
    if (step === 0) return null;
    warn(`${hd.name}: the traces hold no usable positions, so the header's step of ${step} is used.`);
    return evenDistances(recorded.length, step, start ?? 0);
  }
  if (
    start !== null &&
    end !== null &&
    Math.max(Math.abs(start - first), Math.abs(end - last)) > step / 2 + 1e-3
  ) {
    warn(
      `${hd.name} says that the line runs from ${start} to ${end}, but its traces run from ${formatNumber(first, 6)} ` +
        `to ${formatNumber(last, 6)}. The traces' positions are used.`,
    );
  }
  // The instrument adds up steps in single precision. Where that is the only difference, the step is the truth.
  const even = evenDistances(recorded.length, last < first ? -step : step, first);
  return even.every((at, trace) => Math.abs(at - recorded[trace]) < 0.02 * step) ? even : recorded;
}

export const dt1Reader: Reader = {
  format: "dt1",
  title: "Sensors & Software DT1",
  extensions: ["dt1"],
  headerExtension: "hd",
  optionalSidecars: ["gps", "gp2"],
  recognises(bytes) {
    const first = firstTrace(bytes);
    return (
      first !== null && bytes.length % (DT1_TRACE_HEADER_BYTES + first.samples * first.sampleBytes) === 0
    );
  },
  read(file, { sidecar, warn }) {
    const { name, bytes } = file;
    const hd = new KeyValueHeader(sidecar("hd") as NamedBytes, "=");
    const samplesPerTrace = hd.requiredCount("NUMBER OF PTS/TRC");
    const first = firstTrace(bytes);
    if (!first) {
      throw new InputError(
        `${name} is truncated, or is not a Sensors & Software DT1 file: it does not start with a trace header. Copy it from the instrument again.`,
      );
    }
    if (first.samples !== samplesPerTrace) {
      throw new InputError(
        `${name} has ${first.samples} samples per trace, but ${hd.name} says ${samplesPerTrace}. Supply the header that was recorded with it.`,
      );
    }
    const type = first.sampleBytes === 4 ? SAMPLE_TYPES.f32 : SAMPLE_TYPES.i16;
    const stride = DT1_TRACE_HEADER_BYTES + samplesPerTrace * type.bytes;
    const traces = countTraces(file, { offset: 0, stride, claimed: hd.positive("NUMBER OF TRACES") }, warn);
    const view = viewOf(bytes);
    const floats = (at: number): Float64Array =>
      new Float64Array(traces).map((_, trace) => tidyFloat32(view.getFloat32(trace * stride + at, true)));
    const unit = positionUnit(hd, warn);
    const positions = positionsOf(floats(4), hd, warn);
    const separation = hd.positive("ANTENNA SEPARATION");
    const doubles = (at: number): Float64Array =>
      new Float64Array(traces).map((_, trace) => view.getFloat64(trace * stride + at, true));
    const located = hd.freeText.some((line) => /positions\s+added\W+lat\W?long/i.test(line));
    const places = located ? headerPlaces(name, doubles, warn) : null;
    const elevations = floats(12).map((at) => at * unit.metres);
    const surveyed = elevations.some((at) => at !== 0) && elevations.every((at) => Math.abs(at) < 1e5);
    const data = readTraces(bytes, { type, traces, samplesPerTrace, offset: DT1_TRACE_HEADER_BYTES, stride });
    const hasComment = (trace: number): boolean => fixedText(bytes, trace * stride + 100, 28) !== "";
    return [
      {
        traces,
        samplesPerTrace,
        data: applyScale(data, hd.positive(SCALE_KEY)),
        axis: timeAxis(hd.required("TOTAL TIME WINDOW") / samplesPerTrace, hd.number(START_KEY) ?? 0),
        crs: places && GEOGRAPHIC_CRS,
        columns: {
          ...places,
          z: places?.z ?? (surveyed ? elevations : null),
          distanceM: positions?.map((at) => at * unit.metres) ?? null,
          mark: Uint8Array.from(floats(96), (flag, trace) => Number(flag === 1 || hasComment(trace))),
        },
        acquisition: {
          antennaMhz: hd.positive("NOMINAL FREQUENCY"),
          antennaSeparationM: separation && separation * unit.metres,
          traceIntervalS: positions ? null : hd.positive("TRACE INTERVAL (S)"),
          recordedAt: hdDate(hd),
        },
        header: [
          ...hd.fields(hdUnits(unit.name)),
          ...(hd.text("POSITION UNITS") ? [] : [{ name: "POSITION UNITS", value: "m", assumed: true }]),
          { name: "Notes", value: hd.freeText.join(" · ") },
        ],
      },
    ];
  },
};

import { greatest, range } from "d3-array";
import type { NamedBytes } from "../../data/files.ts";
import { timeAxis } from "../../data/section.ts";
import { evenDistances } from "../../data/spacing.ts";
import { GEOGRAPHIC_CRS } from "../../data/track.ts";
import { tidyFloat32 } from "../../data/units.ts";
import { countTraces, readTraces, viewOf } from "../bytes/binary.ts";
import { applyScale, SCALE_KEY, START_KEY } from "../bytes/integers.ts";
import { KeyValueHeader } from "../bytes/keyValue.ts";
import { fixedText } from "../bytes/text.ts";
import { gridTrack } from "../placing/gridFile.ts";
import { placesFromFixes } from "../reading/fixes.ts";
import type { Reader } from "../reading/reader.ts";
import { weigh } from "../reading/witnesses.ts";
import { DT1_TRACE_HEADER_BYTES, dt1Layout, isDt1 } from "./dt1Layout.ts";
import { readGridPlaces } from "./gfp.ts";
import { hdDate, hdUnits, positionUnit } from "./hd.ts";

/** Positions in the file's unit. The trace headers win over the HD, which is often wrong about the line's ends. */
function positionsOf(
  recorded: Float64Array,
  hd: KeyValueHeader,
  unit: string,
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
  const ends = [
    { what: "first position", traced: first, stated: start, key: "STARTING POSITION" },
    { what: "last position", traced: last, stated: end, key: "FINAL POSITION" },
  ];
  const { what, traced, stated, key } =
    greatest(ends, (each) => Math.abs((each.stated ?? each.traced) - each.traced)) ?? ends[0];
  weigh(
    { file: hd.name, what, unit, amount: step / 2 + 1e-3 },
    [
      [traced, "the trace headers"],
      [stated, key],
    ],
    warn,
  );
  // The instrument adds up steps in single precision. Where that is the only difference, the step is the truth.
  const even = evenDistances(recorded.length, last < first ? -step : step, first);
  return even.every((at, trace) => Math.abs(at - recorded[trace]) < 0.02 * step) ? even : recorded;
}

export const dt1Reader: Reader = {
  format: "dt1",
  title: "Sensors & Software DT1",
  extensions: ["dt1"],
  headerExtension: "hd",
  optionalSidecars: ["gps", "gp2", "gfp"],
  folderSidecar: "gfp",
  recognises: isDt1,
  read(file, { sidecar, sidecars, warn }) {
    const { name, bytes } = file;
    const hd = new KeyValueHeader(sidecar("hd") as NamedBytes, "=");
    const { samplesPerTrace, type, stride, holds } = dt1Layout(file, hd, warn);
    const traces = countTraces(file, { offset: 0, stride, claimed: hd.positive("NUMBER OF TRACES") }, warn);
    const view = viewOf(bytes);
    const floats = (at: number): Float64Array =>
      new Float64Array(traces).map((_, trace) =>
        holds(at, 4) ? tidyFloat32(view.getFloat32(trace * stride + at, true)) : 0,
      );
    const unit = positionUnit(hd, warn);
    const positions = positionsOf(floats(4), hd, unit.name, warn);
    const separation = hd.positive("ANTENNA SEPARATION");
    const doubles = (at: number): Float64Array =>
      new Float64Array(traces).map((_, trace) =>
        holds(at, 8) ? view.getFloat64(trace * stride + at, true) : 0,
      );
    const located = hd.freeText.some((line) => /positions\s+added\W+lat\W?long/i.test(line));
    const places = located
      ? placesFromFixes(name, { x: doubles(32), y: doubles(40), z: doubles(48) }, warn)
      : null;
    const elevations = floats(12).map((at) => at * unit.metres);
    const surveyed = elevations.some((at) => at !== 0) && elevations.every((at) => Math.abs(at) < 1e5);
    const data = readTraces(bytes, { type, traces, samplesPerTrace, offset: DT1_TRACE_HEADER_BYTES, stride });
    const hasComment = (trace: number): boolean =>
      holds(100, 4) && fixedText(bytes, trace * stride + 100, 28) !== "";
    const gridPlaces = readGridPlaces(sidecars?.("gfp") ?? [], name, traces, warn);
    return [
      {
        traces,
        samplesPerTrace,
        data: applyScale(data, hd.positive(SCALE_KEY)),
        axis: timeAxis(hd.required("TOTAL TIME WINDOW") / samplesPerTrace, hd.number(START_KEY) ?? 0),
        isGather: /cmp|warr/i.test(hd.text("SURVEY MODE") ?? ""),
        crs: places && GEOGRAPHIC_CRS,
        columns: {
          ...(gridPlaces && gridTrack(gridPlaces, range(traces))),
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
          ...(gridPlaces && { gridPlaces }),
        },
        header: [
          ...hd.fields(hdUnits(unit.name)),
          ...(hd.text("POSITION UNITS") ? [] : [{ name: "POSITION UNITS", value: "m", assumed: true }]),
          ...(gridPlaces ? [{ name: "Grid file", value: gridPlaces.file }] : []),
          { name: "Notes", value: hd.freeText.join(" · ") },
        ],
      },
    ];
  },
};

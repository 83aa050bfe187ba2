import { InputError } from "../../data/errors.ts";
import type { HeaderField } from "../../data/section.ts";
import { evenDistances } from "../../data/spacing.ts";
import { GEOGRAPHIC_CRS } from "../../data/track.ts";
import { METRES_PER_FOOT, tidyFloat32 } from "../../data/units.ts";
import { countTraces, readTraces, viewOf } from "../bytes/binary.ts";
import { statedFrequencyMhz } from "../gssi/antenna.ts";
import { placesFromFixes } from "../reading/fixes.ts";
import type { Reader } from "../reading/reader.ts";
import { type Warn, type Witness, weigh } from "../reading/witnesses.ts";
import { type Coordinates, readCoordinates } from "./coordinates.ts";
import { foreignAxis, ownAxis } from "./segyAxis.ts";
import { BINARY, extendedText, SEGY_FORMATS, segyLayout } from "./segyLayout.ts";
import { OWN_TITLE, statements, TEXT_BYTES, textRows } from "./segyText.ts";
import { AT, SEGY_AT, TraceHeaders, traceFields } from "./traceHeader.ts";

const MOST_TEXTS_SHOWN = 20;

const varies = (column: Float64Array): boolean => column.some((value) => value !== column[0]);

/** Radar Systems keeps longitude and latitude as doubles of degrees and minutes, across the standard's fields. */
function radarSystemsPlaces(name: string, headers: TraceHeaders, warn: Warn): Coordinates | null {
  const [x, y] = [182, 190].map((at) => headers.column("Float64", at));
  const fits = (value: number, limit: number): boolean =>
    Math.abs(value) > 1e-3 && Math.abs(value) <= limit && Math.abs(value) % 100 < 60;
  const isFix = (trace: number): boolean => fits(x[trace], 18000) && fits(y[trace], 9000);
  if (
    !x.some((_, trace) => isFix(trace)) ||
    !x.every((at, trace) => isFix(trace) || (at === 0 && y[trace] === 0))
  )
    return null;
  const degrees = (value: number): number => Math.trunc(value / 100) + (value % 100) / 60;
  const z = headers.column("Float32", AT.gelev).map(tidyFloat32);
  const places = placesFromFixes(name, { x: x.map(degrees), y: y.map(degrees), z }, warn);
  return places && { ...places, distanceM: null, crs: GEOGRAPHIC_CRS, separationM: null };
}

export const segyReader: Reader = {
  format: "segy",
  title: "SEG-Y",
  extensions: ["sgy", "segy", "seg"],
  recognises(bytes) {
    const layout = segyLayout(bytes);
    if (typeof layout === "string") return false;
    // Text in UTF-16 can pass for a format code, but never has two zero bytes in a row.
    const hasZeros = bytes.subarray(3200, 3600).some((byte, at, all) => byte === 0 && all[at + 1] === 0);
    const numbered = textRows(bytes.subarray(0, TEXT_BYTES)).filter((row) => row.startsWith("C")).length > 5;
    const repeated = viewOf(bytes).getUint16(layout.offset + AT.ns, !layout.bigEndian) === layout.samples;
    return hasZeros && Number(layout.exact) + Number(numbered) + Number(repeated && layout.samples > 16) >= 2;
  },
  read({ name, bytes }, context) {
    const layout = segyLayout(bytes);
    if (typeof layout === "string")
      throw new InputError(
        `${name} is truncated, or is not a SEG-Y file: ${layout}. Export it again with IEEE floats.`,
      );
    const { offset, stride, bigEndian, revision2, samples: samplesPerTrace } = layout;
    const view = viewOf(bytes);
    const word = (at: number): number => view.getUint16(at, !bigEndian);
    const traces = countTraces(
      { name, bytes: bytes.subarray(0, layout.end) },
      { offset, stride, claimed: layout.claimedTraces },
      context.warn,
    );
    const headers = new TraceHeaders(view, { offset, stride, traces, bigEndian });
    const lengths = headers.column("Uint16", AT.ns);
    if (
      !word(BINARY.fixedLength) &&
      lengths[0] === samplesPerTrace &&
      lengths.some((length) => length && length !== lengths[0])
    )
      throw new InputError(
        `${name} has traces of different lengths, or damaged trace headers. Export it with one length for all.`,
      );

    const extended = Array.from({ length: Math.min(layout.extendedTexts, MOST_TEXTS_SHOWN) }, (_, index) =>
      extendedText(bytes, index),
    );
    const lines = statements([...textRows(bytes.subarray(0, TEXT_BYTES)), ...extended.flat()]);
    const text = lines.join("\n");
    const own = text.startsWith(OWN_TITLE);
    const stated = (key: string): string =>
      (own && lines.find((line) => line.startsWith(`${key}: `))?.slice(key.length + 2)) || "";
    const amount = (key: string): number | null =>
      Number.parseFloat(stated(key)) > 0 ? Number.parseFloat(stated(key)) : null;

    const stating = (traceField: number, binaryField: number): Witness[] => [
      [headers.value("Uint16", traceField) || null, "the first trace header"],
      [word(binaryField) || null, "the binary header"],
    ];
    weigh(
      { file: name, what: "number of samples" },
      [
        [samplesPerTrace, "the file's size"],
        ...(samplesPerTrace <= 0xffff ? stating(AT.ns, BINARY.samples) : []),
      ],
      context.warn,
    );
    const field =
      weigh({ file: name, what: "interval field" }, stating(AT.dt, BINARY.interval), context.warn) ?? 0;
    const float = revision2 ? view.getFloat64(BINARY.exactInterval, !bigEndian) : 0;
    const exact = float > 1e-9 && float < 1e9 ? float : 0;
    const axis = ownAxis(stated);
    const timing = axis
      ? { axis, field: { name: "Interval field", value: field } }
      : foreignAxis(name, { field, exact, text }, context);

    const inFeet = word(BINARY.lengthUnit) === 2;
    const namedCrs = ["", "none", "local"].includes(stated("COORDINATES")) ? null : stated("COORDINATES");
    const quirks = {
      positiveDivides: text.startsWith("A reel identification header"),
      metresPerUnit: inFeet ? METRES_PER_FOOT : 1,
      // Coordinates in a named system stay in its unit.
      keepsPlanUnit: namedCrs !== null,
      midpointAt: revision2 || word(BINARY.revision) > 0 ? SEGY_AT.cdpX : undefined,
      isPlace: own ? stated("COORDINATES") !== "none" : undefined,
    };
    const radarSystems = own ? null : radarSystemsPlaces(name, headers, context.warn);
    const { crs, separationM, ...columns } =
      radarSystems ?? readCoordinates(name, headers, quirks, context.warn);
    if (inFeet && columns.x && !crs && !namedCrs)
      context.warn(
        `${name} has its coordinates in feet, and they are read as local metres. Give them a system that is in metres.`,
      );
    // The trace headers round to 0.1 mm, which shows on a concrete scan.
    const [stepM, startM] = ["TRACE SPACING", "FIRST TRACE"].map((key) => Number.parseFloat(stated(key)));
    if (Number.isFinite(stepM + startM)) columns.distanceM = evenDistances(traces, stepM, startM);
    else if (stated("DISTANCE")) {
      const divisor = Math.abs(headers.value("Int16", SEGY_AT.shotpointScalar)) || 1;
      columns.distanceM = headers.column("Int32", SEGY_AT.shotpoint).map((value) => value / divisor);
    } else if (own) columns.distanceM = null;
    else if (
      !radarSystems &&
      [SEGY_AT.inline, SEGY_AT.crossline].every((at) => varies(headers.column("Int32", at)))
    ) {
      context.warn(
        `${name} holds several inlines and crosslines. Its traces are read in file order, with no distance along them.`,
      );
      columns.distanceM = null;
    }
    const marks = own || radarSystems ? headers.column("Int16", SEGY_AT.mark) : new Float64Array(traces);
    const header: HeaderField[] = [
      { name: "Byte order", value: bigEndian ? "big-endian" : "little-endian" },
      { name: "Revision", value: `${bytes[BINARY.revision]}.${bytes[BINARY.revision + 1]}` },
      { name: "Sample format", value: `${layout.format} (${SEGY_FORMATS[layout.format]?.[1]})` },
      { name: "Samples", value: samplesPerTrace },
      timing.field,
      { name: "Length unit", value: inFeet ? "ft" : "m", assumed: !inFeet && word(BINARY.lengthUnit) !== 1 },
      { name: "Extended texts", value: layout.extendedTexts },
      ...traceFields(headers),
      ...lines.map((value, row) => ({ name: `Text ${row + 1}`, value })),
    ];
    return [
      {
        traces,
        samplesPerTrace,
        data: readTraces(bytes, { ...layout, traces, samplesPerTrace, offset: offset + layout.headerBytes }),
        axis: timing.axis,
        crs: crs ?? namedCrs,
        columns: { ...columns, mark: Uint8Array.from(marks, (mark) => Number(mark !== 0)) },
        acquisition: {
          antennaMhz: own
            ? amount("ANTENNA")
            : statedFrequencyMhz(lines.filter((line) => !/sampl|filter|pass/i.test(line)).join("\n")),
          antennaSeparationM: own ? amount("ANTENNA SEPARATION") : separationM,
          traceIntervalS: amount("TIME BETWEEN TRACES"),
          recordedAt: stated("RECORDED") || null,
        },
        header,
      },
    ];
  },
};

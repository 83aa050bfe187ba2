import { InputError } from "../../data/errors.ts";
import { type HeaderField, timeAxis, type VerticalAxis } from "../../data/section.ts";
import { evenDistances } from "../../data/spacing.ts";
import { tidyFloat32 } from "../../data/units.ts";
import { countTraces, readTraces, SAMPLE_TYPES, viewOf } from "../bytes/binary.ts";
import type { ReadContext, Reader } from "../reading/reader.ts";
import { readCoordinates } from "./coordinates.ts";
import { axisFromField } from "./interval.ts";
import { AT, TRACE_HEADER_BYTES, TRID_DEPTH, TraceHeaders, traceFields } from "./traceHeader.ts";

interface ByteOrder {
  readonly bigEndian: boolean;
  readonly samples: number;
  readonly stride: number;
  /** The file is a whole number of traces. */
  readonly exact: boolean;
  /** How many of the first samples look like measurements rather than swapped bytes. */
  readonly moderateShare: number;
}

function tryOrder(bytes: Uint8Array, bigEndian: boolean): ByteOrder | null {
  if (bytes.length < TRACE_HEADER_BYTES) return null;
  const view = viewOf(bytes);
  const samples = view.getUint16(AT.ns, !bigEndian);
  const stride = TRACE_HEADER_BYTES + 4 * samples;
  if (samples === 0 || stride > bytes.length) return null;
  for (let at = stride + AT.ns; at + 2 <= bytes.length && at < 8 * stride; at += stride) {
    if (view.getUint16(at, !bigEndian) !== samples) return null;
  }
  let moderate = 0;
  let count = 0;
  for (let at = TRACE_HEADER_BYTES; at + 4 <= bytes.length && count < 4096; at += 4, count++) {
    if (at % stride < TRACE_HEADER_BYTES) continue;
    const size = Math.abs(view.getFloat32(at, !bigEndian));
    moderate += size === 0 || (size > 1e-20 && size < 1e20) ? 0 : -1;
  }
  const exact = bytes.length % stride === 0;
  // With one trace and some bytes over, nothing shows that this is SU at all, unless the trace id says so.
  if (!exact && bytes.length < stride + AT.ns + 2 && view.getUint16(AT.trid, !bigEndian) > 255) return null;
  return { bigEndian, samples, stride, exact, moderateShare: 1 + moderate / count };
}

function byteOrderOf(bytes: Uint8Array): ByteOrder | undefined {
  const orders = [true, false]
    .map((bigEndian) => tryOrder(bytes, bigEndian))
    .filter((order) => order !== null);
  const smallTrid = (order: ByteOrder): number =>
    Number(viewOf(bytes).getUint16(AT.trid, !order.bigEndian) < 256);
  return orders.sort(
    (a, b) =>
      Number(b.exact) - Number(a.exact) || b.moderateShare - a.moderateShare || smallTrid(b) - smallTrid(a),
  )[0];
}

/** SU files made from SEG-Y hold integers in the float fields, which read as vanishingly small floats. */
function floatField(headers: TraceHeaders, at: number, trace = 0): number {
  const value = headers.value("Float32", at, trace);
  return Math.abs(value) > 1e-20 && Math.abs(value) < 1e20 ? tidyFloat32(value) : 0;
}

function readAxis(
  name: string,
  headers: TraceHeaders,
  context: ReadContext,
): { axis: VerticalAxis; field: HeaderField } {
  const [d1, f1] = [floatField(headers, AT.d1), floatField(headers, AT.f1)];
  const dt = headers.value("Uint16", AT.dt);
  if (headers.value("Int16", AT.trid) === TRID_DEPTH && d1 !== 0) {
    const axis = { domain: d1 > 0 ? "depth" : "elevation", start: f1, step: d1 } as const;
    return { axis, field: { name: "Depth step (d1)", value: d1, unit: "m" } };
  }
  const unit = context.intervalUnit ?? "auto";
  const agrees = (intervalNs: number, fieldNs: number): boolean =>
    dt > 0 && intervalNs > 0 && Math.abs(intervalNs / fieldNs - dt) <= 1;
  // d1 in ns beside dt in ps states the unit, and gives the digits that the integer field lacks.
  const exact = { auto: [1e-3], ps: [1e-3], ns: [1], us: [1e3] }[unit].some((fieldNs) => agrees(d1, fieldNs));
  if (exact)
    return { axis: timeAxis(d1, f1), field: { name: "Sample interval (d1)", value: d1, unit: "ns" } };
  // Seismic Unix itself keeps d1 in "seconds" beside dt in "microseconds", whatever they really are.
  const finer = [1e3, 1e6, 1e12].map((scale) => d1 * scale).find((field) => agrees(field, 1));
  return axisFromField(name, finer ?? dt, context);
}

export const suReader: Reader = {
  format: "su",
  title: "Seismic Unix",
  extensions: ["su"],
  recognises(bytes) {
    const order = byteOrderOf(bytes);
    // Trace ids are small (GP Workbench writes 200 to 202), and a file of one repeated byte would otherwise pass.
    return order?.exact === true && viewOf(bytes).getUint16(AT.trid, !order.bigEndian) < 256;
  },
  read(file, context) {
    const order = byteOrderOf(file.bytes);
    if (!order) {
      throw new InputError(
        `${file.name} is truncated, or is not a Seismic Unix file: in neither byte order does it hold whole traces ` +
          "of the length that its first header states. Export it again.",
      );
    }
    const { stride, bigEndian, samples: samplesPerTrace } = order;
    const traces = countTraces(file, { offset: 0, stride }, context.warn);
    const headers = new TraceHeaders(viewOf(file.bytes), { offset: 0, stride, traces, bigEndian });
    const { axis, field } = readAxis(file.name, headers, context);
    const { crs, separationM, ...columns } = readCoordinates(file.name, headers, {}, context.warn);
    const d2 = floatField(headers, AT.d2);
    const f2 = new Float64Array(traces).map((_, trace) => floatField(headers, AT.f2, trace));
    const uneven = f2.some((at) => at !== f2[0]) ? f2 : columns.distanceM;
    const layout = {
      type: SAMPLE_TYPES.f32,
      traces,
      samplesPerTrace,
      offset: TRACE_HEADER_BYTES,
      stride,
      bigEndian,
    };
    return [
      {
        traces,
        samplesPerTrace,
        data: readTraces(file.bytes, layout),
        axis,
        crs,
        columns: {
          ...columns,
          distanceM: d2 ? evenDistances(traces, d2, f2[0]) : uneven,
          mark: Uint8Array.from(headers.column("Int16", AT.mark), (mark) => Number(mark === 1)),
        },
        acquisition: { antennaSeparationM: separationM },
        header: [
          { name: "Byte order", value: bigEndian ? "big-endian" : "little-endian" },
          { name: "Samples (ns)", value: samplesPerTrace },
          field,
          { name: "Trace step (d2)", value: d2, unit: "m" },
          { name: "First trace (f2)", value: f2[0], unit: "m" },
          ...traceFields(headers),
        ],
      },
    ];
  },
};

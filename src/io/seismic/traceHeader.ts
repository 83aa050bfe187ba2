import type { HeaderField } from "../../data/section.ts";
import { roundTo } from "../../data/units.ts";

/** The 240-byte trace header that SU and SEG-Y share. */
export const TRACE_HEADER_BYTES = 240;

/** Byte offsets, under Seismic Unix's names. From 180 on the two formats differ. */
export const AT = {
  tracl: 0,
  tracr: 4,
  cdp: 20,
  trid: 28,
  gelev: 40,
  selev: 44,
  scalel: 68,
  scalco: 70,
  sx: 72,
  sy: 76,
  gx: 80,
  gy: 84,
  counit: 88,
  delrt: 108,
  ns: 114,
  dt: 116,
  d1: 180,
  f1: 184,
  d2: 188,
  f2: 192,
  ntr: 204,
  mark: 208,
} as const;

/** SEG-Y's own fields. The standard leaves 238 free, and radar programs keep a mark there. */
export const SEGY_AT = {
  cdpX: 180,
  inline: 188,
  crossline: 192,
  shotpoint: 196,
  shotpointScalar: 200,
  mark: 238,
} as const;

/** Seismic Unix's trace id for a depth section. */
export const TRID_DEPTH = 130;

export const NS_PER_UNIT = { ps: 1e-3, ns: 1, us: 1e3 } as const;

/** Reads one field from every trace header of a file. */
export class TraceHeaders {
  readonly traces: number;
  private readonly view: DataView;
  private readonly offset: number;
  private readonly stride: number;
  private readonly little: boolean;

  constructor(
    view: DataView,
    layout: { offset: number; stride: number; traces: number; bigEndian: boolean },
  ) {
    this.view = view;
    this.offset = layout.offset;
    this.stride = layout.stride;
    this.traces = layout.traces;
    this.little = !layout.bigEndian;
  }

  value(type: "Int16" | "Uint16" | "Int32" | "Float32" | "Float64", at: number, trace = 0): number {
    return this.view[`get${type}`](this.offset + trace * this.stride + at, this.little);
  }

  column(type: Parameters<TraceHeaders["value"]>[0], at: number): Float64Array {
    return new Float64Array(this.traces).map((_, trace) => this.value(type, at, trace));
  }
}

/** The first trace's fields that both formats have, as they are stored. */
export function traceFields(headers: TraceHeaders): HeaderField[] {
  const short = (name: string, at: number): HeaderField => ({ name, value: headers.value("Int16", at) });
  const pair = (name: string, at: number): HeaderField => ({
    name,
    value: `${headers.value("Int32", at)}, ${headers.value("Int32", at + 4)}`,
  });
  return [
    short("Trace id (trid)", AT.trid),
    short("Delay (delrt), not applied", AT.delrt),
    short("Coordinate scalar (scalco)", AT.scalco),
    short("Coordinate unit (counit)", AT.counit),
    short("Elevation scalar (scalel)", AT.scalel),
    pair("First source (sx, sy), unscaled", AT.sx),
    pair("First receiver (gx, gy), unscaled", AT.gx),
    pair("First elevations (gelev, selev), unscaled", AT.gelev),
  ];
}

/** The signed step of a line that is even to within rounding, and 0 for any other. */
export function exactStepM(distanceM: Float64Array): number {
  const step = (distanceM[distanceM.length - 1] - distanceM[0]) / (distanceM.length - 1);
  const even = distanceM.every(
    (at, trace) => Math.abs(at - distanceM[0] - trace * step) <= 1e-4 * Math.abs(step),
  );
  return even ? roundTo(step, 12) : 0;
}

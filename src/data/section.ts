import type { Acquisition } from "./acquisition.ts";
import { InputError } from "./errors.ts";
import type { FileTime } from "./fileAxes.ts";
import type { AppliedGain } from "./gain.ts";
import type { KnownGround, Pulse } from "./ground.ts";
import { allocateSamples } from "./samples.ts";
import type { LaidLine } from "./surveyTracks.ts";

export type { Acquisition };

/** `sample` is the domain of a file that states no interval. */
export type Domain = "time" | "depth" | "elevation" | "sample";

export const DOMAIN_UNITS: Record<Domain, string> = { time: "ns", depth: "m", elevation: "m", sample: "" };

/** Sample n lies at start + n·step, in the domain's unit. An elevation axis has a negative step. */
export interface VerticalAxis {
  readonly domain: Domain;
  readonly start: number;
  readonly step: number;
}

/** One value per trace. A column that is not known is null. */
export interface TraceColumns {
  /** Along the line. */
  readonly distanceM: Float64Array | null;
  /** Easting, northing and elevation in the section's CRS; x and y are degrees when that is EPSG:4326. */
  readonly x: Float64Array | null;
  readonly y: Float64Array | null;
  readonly z: Float64Array | null;
  /** 1 on a marked trace. */
  readonly mark: Uint8Array;
  /** The trace's index in the file it came from. */
  readonly sourceTrace: Int32Array;
}

export interface HeaderField {
  readonly name: string;
  readonly value: string | number;
  readonly unit?: string;
  /** The file does not state this value. */
  readonly assumed?: boolean;
}

export interface SourceFile {
  readonly name: string;
  readonly format: string;
  readonly sha256: string;
  readonly header: readonly HeaderField[];
}

/** A node that the data has passed through, with the values that `"auto"` took. */
export interface HistoryStep {
  readonly type: string;
  readonly version: number;
  readonly params: Readonly<Record<string, unknown>>;
}

/** A line or some points drawn over a section, on screen and in figures. */
export interface Overlay {
  readonly style: "line" | "points";
  /** A fractional trace, and a value on the vertical axis. */
  readonly points: readonly (readonly [trace: number, down: number])[];
  readonly label?: string;
  readonly colour?: string;
}

export interface Quantity {
  readonly label: string;
  readonly unit?: string;
}

/** Marks a picture whose columns are not traces along a line, such as velocities or lags. */
interface Panel {
  readonly across: Quantity & { readonly start: number; readonly step: number };
  /** In place of the vertical axis's own name. */
  readonly down?: Quantity;
  /** Its values have no level of rest, so the colours run from the least to the greatest. */
  readonly spansRange?: boolean;
  /** For a node that reads only one kind of panel. */
  readonly shows?: "semblance";
}

export interface Section {
  readonly kind: "section";
  readonly line: string;
  /** What the line was called before a node renamed it. */
  readonly originalLine?: string;
  readonly channel: string;
  readonly traces: number;
  readonly samplesPerTrace: number;
  /** Trace after trace. NaN is a deliberately missing sample. */
  readonly data: Float32Array;
  readonly axis: VerticalAxis;
  readonly columns: TraceColumns;
  /** "EPSG:n" or a proj string; null for local coordinates. */
  readonly crs: string | null;
  readonly acquisition: Acquisition;
  readonly source: SourceFile | null;
  /** For people and files. No node reads it: what a later node must know is in the fields below. */
  readonly history: readonly HistoryStep[];
  /** Absent while its times are the recording's own. */
  readonly fileTime?: FileTime;
  /** Absent until time zero is set. */
  readonly pulse?: Pulse;
  /** The velocity that an earlier node measured or used. On an axis in depth or elevation, what made that axis. */
  readonly ground?: KnownGround;
  /** Times count from this level, and not from each trace's own ground. */
  readonly datum?: { readonly elevationM: number; readonly velocityMPerNs: number };
  /** Set by Survey layout. */
  readonly laid?: LaidLine;
  readonly gain?: AppliedGain;
  /** The instrument's gain that was undone, over the span of `acquisition.rangeGain`. */
  readonly removedRangeGainDb?: readonly number[];
  readonly migrated?: boolean;
  /** Its samples are not the recording's own, but lie between them. */
  readonly resampled?: boolean;
  /** The traces share a midpoint or a transmitter. "offsets" once their distances are the antennas' separations. */
  readonly gather?: "recorded" | "offsets";
  /** It was simulated for ideal dipoles, so a model of those suits it. */
  readonly idealDipoles?: boolean;
  /** It is one trace taken from a line. */
  readonly taken?: boolean;
  /** What the samples are, if not amplitude. */
  readonly quantity?: Quantity;
  readonly panel?: Panel;
  /** Set on a thumbnail's copy: how many traces the real section has. */
  readonly previewOfTraces?: number;
  /** They last until the next node, which may move what they point at. */
  readonly overlays?: readonly Overlay[];
}

export interface SectionInit
  extends Partial<Pick<Section, "line" | "channel" | "data" | "crs" | "source" | "history">>,
    Pick<Section, "traces" | "samplesPerTrace" | "axis"> {
  readonly columns?: Partial<TraceColumns>;
  readonly acquisition?: Partial<Acquisition>;
}

/** Builds a section from what is known about it. Without `data` its samples are zero. */
export function createSection(init: SectionInit): Section {
  const { traces, samplesPerTrace } = init;
  if (![traces, samplesPerTrace].every((count) => Number.isInteger(count) && count > 0)) {
    throw new InputError(`A section cannot have ${traces} traces of ${samplesPerTrace} samples.`);
  }
  const data = init.data ?? allocateSamples(traces * samplesPerTrace);
  if (data.length !== traces * samplesPerTrace) {
    throw new InputError(`${data.length} samples do not make ${traces} traces of ${samplesPerTrace}.`);
  }
  return {
    kind: "section",
    line: init.line ?? "line",
    channel: init.channel ?? "0",
    traces,
    samplesPerTrace,
    data,
    axis: init.axis,
    columns: {
      distanceM: null,
      x: null,
      y: null,
      z: null,
      mark: new Uint8Array(traces),
      sourceTrace: new Int32Array(traces).map((_, trace) => trace),
      ...init.columns,
    },
    crs: init.crs ?? null,
    acquisition: {
      antennaMhz: null,
      antennaSeparationM: null,
      traceIntervalS: null,
      velocitySettingMPerNs: null,
      rangeGain: null,
      recordedAt: null,
      ...init.acquisition,
    },
    source: init.source ?? null,
    history: init.history ?? [],
  };
}

export function timeAxis(intervalNs: number, startNs = 0): VerticalAxis {
  return { domain: "time", start: startNs, step: intervalNs };
}

export function axisValue(axis: VerticalAxis, sample: number): number {
  return axis.start + sample * axis.step;
}

/** A view of one trace, not a copy. */
export function traceOf(section: Pick<Section, "data" | "samplesPerTrace">, trace: number): Float32Array {
  return section.data.subarray(trace * section.samplesPerTrace, (trace + 1) * section.samplesPerTrace);
}

export function markedTraces(section: Section): number[] {
  const marked: number[] = [];
  section.columns.mark.forEach((mark, trace) => {
    if (mark) marked.push(trace);
  });
  return marked;
}

/** Keeps samples `from` up to but not including `to` of every trace. */
export function sliceSamples(section: Section, from: number, to: number): Section {
  if (from === 0 && to === section.samplesPerTrace) return section;
  const samplesPerTrace = to - from;
  const data = allocateSamples(section.traces * samplesPerTrace);
  for (let trace = 0; trace < section.traces; trace++) {
    const first = trace * section.samplesPerTrace;
    data.set(section.data.subarray(first + from, first + to), trace * samplesPerTrace);
  }
  return {
    ...section,
    data,
    samplesPerTrace,
    axis: { ...section.axis, start: axisValue(section.axis, from) },
  };
}

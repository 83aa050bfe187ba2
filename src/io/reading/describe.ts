import { markedTraces, type Section } from "../../data/section.ts";
import { evenSpacingM, typicalSpacingM } from "../../data/spacing.ts";
import { roundTo } from "../../data/units.ts";
import { ESTIMATE_FIELD } from "./doubt.ts";

export interface Position {
  readonly x: number;
  readonly y: number;
  readonly z: number | null;
}

/** What `groundwire info` reports of a channel. Unknown is null. */
export interface ChannelInfo {
  readonly line: string;
  readonly channel: string;
  readonly traces: number;
  readonly samples: number;
  readonly domain: string;
  readonly sampleIntervalNs: number | null;
  readonly timeWindowNs: number | null;
  readonly traceSpacingM: number | null;
  readonly evenlySpaced: boolean;
  readonly lengthM: number | null;
  readonly traceIntervalS: number | null;
  readonly antennaMhz: number | null;
  /** The centre of the data's own band, where the file names no antenna or an impossible one. */
  readonly estimatedMhz: number | null;
  readonly arrayOffset: NonNullable<Section["acquisition"]["arrayOffset"]> | null;
  readonly antennaSeparationM: number | null;
  readonly markTraces: number[];
  readonly rangeGainDb: readonly number[] | null;
  readonly recordedAt: string | null;
  readonly crs: string | null;
  /** Of the first and last trace that has one, in the CRS: longitude and latitude in EPSG:4326. */
  readonly firstPosition: Position | null;
  readonly lastPosition: Position | null;
  readonly header: NonNullable<Section["source"]>["header"];
}

export function describeSection(section: Section): ChannelInfo {
  const { axis, acquisition, traces, samplesPerTrace } = section;
  const { distanceM, x, y, z } = section.columns;
  const positionAt = (trace = -1): Position | null =>
    x && y && trace >= 0
      ? { x: x[trace], y: y[trace], z: z && Number.isFinite(z[trace]) ? z[trace] : null }
      : null;
  const inTime = axis.domain === "time";
  return {
    line: section.line,
    channel: section.channel,
    traces,
    samples: samplesPerTrace,
    domain: axis.domain,
    sampleIntervalNs: inTime ? axis.step : null,
    timeWindowNs: inTime ? roundTo(axis.step * samplesPerTrace, 14) : null,
    traceSpacingM: typicalSpacingM(section),
    evenlySpaced: evenSpacingM(section) !== null,
    lengthM: distanceM && roundTo(Math.abs(distanceM[traces - 1] - distanceM[0]), 12),
    traceIntervalS: acquisition.traceIntervalS,
    antennaMhz: acquisition.antennaMhz,
    estimatedMhz: Number(section.source?.header.find(({ name }) => name === ESTIMATE_FIELD)?.value) || null,
    arrayOffset: acquisition.arrayOffset ?? null,
    antennaSeparationM: acquisition.antennaSeparationM,
    markTraces: markedTraces(section),
    rangeGainDb: acquisition.rangeGain?.db ?? null,
    recordedAt: acquisition.recordedAt,
    crs: section.crs,
    firstPosition: positionAt(x?.findIndex(Number.isFinite)),
    lastPosition: positionAt(x?.findLastIndex(Number.isFinite)),
    header: section.source?.header ?? [],
  };
}

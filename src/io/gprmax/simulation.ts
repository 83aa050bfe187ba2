import { InputError } from "../../data/errors.ts";
import { type NamedBytes, stemOf } from "../../data/files.ts";
import { allocateSamples } from "../../data/samples.ts";
import { type HeaderField, timeAxis } from "../../data/section.ts";
import { evenDistances, medianStep } from "../../data/spacing.ts";
import { roundTo } from "../../data/units.ts";
import type { Channel, ReadContext } from "../reading/reader.ts";
import { type Warn, weigh } from "../reading/witnesses.ts";

export interface Receiver {
  /** Of the first trace, in metres. */
  readonly position: readonly number[] | null;
  /** The position of every trace, where a merged file lists them. */
  readonly track?: readonly (readonly number[])[];
  /** Trace after trace. Only those that could be chosen are read. */
  readonly components: ReadonlyMap<string, Float32Array>;
}

/** One output file of any version of gprMax. */
export interface Simulation {
  readonly file: NamedBytes;
  readonly traces: number;
  readonly samples: number;
  readonly intervalNs: number;
  /** How far the receivers and the source move from trace to trace; 0 if not stated. */
  readonly stepM: number;
  readonly sourceStepM: number;
  readonly source: readonly number[] | null;
  readonly receivers: readonly Receiver[];
  readonly header: readonly HeaderField[];
}

const UNITS: Record<string, string> = { E: "V/m", H: "A/m", I: "A" };

const between = (a: readonly number[], b: readonly number[]): number =>
  roundTo(Math.hypot(...a.map((at, axis) => at - b[axis])), 7);

/** The components worth reading: the one asked for, or the electric ones, or failing those whatever there is. */
export function candidates(
  name: string,
  stored: readonly string[],
  { component = "auto" }: ReadContext,
): string[] {
  const electric = stored.filter((each) => each.startsWith("E"));
  if (component === "auto") return electric.length > 0 ? electric : [...stored];
  if (stored.includes(component)) return [component];
  throw new InputError(`${name} has no ${component}. Set component to auto or one of: ${stored.join(", ")}.`);
}

function peakOf(data: Float32Array | undefined): number {
  let peak = 0;
  for (const value of data ?? []) if (Math.abs(value) > peak) peak = Math.abs(value);
  return peak;
}

function distancesAlong(places: readonly (readonly number[] | null)[]): Float64Array | null {
  if (!places.every((place) => place !== null)) return null;
  let along = 0;
  const distanceM = Float64Array.from(places, (place, trace) => {
    along = roundTo(along + between(place, places[Math.max(0, trace - 1)]), 12);
    return along;
  });
  return along > 0 ? distanceM : null;
}

function distancesOf(parts: readonly Simulation[], index: number, warn: Warn): Float64Array | null {
  if (parts.length > 1) return distancesAlong(parts.map(({ receivers }) => receivers[index].position));
  const [{ file, traces, stepM, receivers }] = parts;
  const { track } = receivers[index];
  const listed = track?.length === traces ? distancesAlong(track) : null;
  weigh(
    { file: file.name, what: "trace spacing", unit: "m", share: 0.01 },
    [
      [listed && medianStep(listed), "Positions"],
      [stepM || null, "rxsteps"],
    ],
    warn,
  );
  return listed ?? (traces > 1 && stepM > 0 ? evenDistances(traces, roundTo(stepM, 7)) : null);
}

/** A channel per receiver, from one file or from A-scans that make one line. */
export function channelsOf(parts: readonly Simulation[], context: ReadContext): Channel[] {
  const [first] = parts;
  const traces = first.traces * parts.length;
  return first.receivers.map(({ position, components }, index) => {
    const stored = (name: string): (Float32Array | undefined)[] =>
      parts.map(({ receivers }) => receivers[index].components.get(name));
    const [{ name, peak }] = Array.from(components.keys(), (each) => ({
      name: each,
      peak: Math.max(...stored(each).map(peakOf)),
    })).sort((a, b) => b.peak - a.peak);
    if (peak === 0)
      context.warn(
        `${first.file.name}: ${name} is zero throughout at receiver ${index + 1}. Try another component.`,
      );
    const data = allocateSamples(traces * first.samples).fill(NaN);
    for (const [part, samples] of stored(name).entries()) data.set(samples ?? [], part * first.samples);
    const separationM = position && first.source ? between(position, first.source) : 0;
    const fixedGap = traces === 1 || first.stepM === first.sourceStepM;
    return {
      file: first.file,
      ...(parts.length > 1 ? { line: stemOf(first.file.name).replace(/[_-]?\d{1,9}$/, "") || "line" } : {}),
      channel: String(index),
      traces,
      samplesPerTrace: first.samples,
      data,
      axis: timeAxis(first.intervalNs),
      columns: { distanceM: distancesOf(parts, index, context.warn) },
      acquisition: { antennaSeparationM: (fixedGap && separationM) || null },
      header: [
        {
          name: "Component",
          value: name,
          unit: UNITS[name[0]],
          assumed: (context.component ?? "auto") === "auto",
        },
        ...(position
          ? [{ name: "Receiver position", value: position.map((at) => roundTo(at, 7)).join(", "), unit: "m" }]
          : []),
        ...(first.source
          ? [
              {
                name: "Source position",
                value: first.source.map((at) => roundTo(at, 7)).join(", "),
                unit: "m",
              },
            ]
          : []),
        ...(parts.length > 1 ? [{ name: "A-scans joined", value: parts.length }] : []),
        ...first.header,
      ],
    };
  });
}

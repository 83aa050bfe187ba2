import { InputError } from "../../data/errors.ts";
import { allocateSamples } from "../../data/samples.ts";
import { type HeaderField, timeAxis } from "../../data/section.ts";
import { evenDistances } from "../../data/spacing.ts";
import { roundTo } from "../../data/units.ts";
import { viewOf, weighTraces } from "../bytes/binary.ts";
import { fixedText, parseDecimal } from "../bytes/text.ts";
import { type Reader, SAMPLE_AXIS } from "../reading/reader.ts";
import { weigh } from "../reading/witnesses.ts";

/** The H record's last field ends here. */
const SHORTEST_RECORD = 192;
/** 7 is a tick of the GPS. */
const MARK_FLAGS = [8, 9];

/** The file's equally long records, by the letters and digits that start them. Null if it is not IDS. */
function recordsOf(bytes: Uint8Array): Map<string, Uint8Array[]> | null {
  const length = bytes.length > 6 && bytes[0] === 0x56 ? viewOf(bytes).getUint16(4, true) : 0;
  if (length < SHORTEST_RECORD || length % 2 === 1 || bytes[1] >= 0x20) return null;
  const records = new Map<string, Uint8Array[]>();
  for (let at = length; at + length <= bytes.length; at += length) {
    const tag = /^[A-Z0-9]*/.exec(String.fromCharCode(...bytes.subarray(at, at + 4)))?.[0] ?? "";
    if (!records.has(tag)) records.set(tag, []);
    records.get(tag)?.push(bytes.subarray(at, at + length));
  }
  return records.has("H") ? records : null;
}

const decimal = (record: Uint8Array | undefined, at: number, length = 16): number =>
  record ? parseDecimal(fixedText(record, at, length)) : NaN;

/** The 53-byte entries of the transmitter and the receiver. Older files list several, and record AC1 chooses. */
function antennasOf(records: Map<string, Uint8Array[]>): (Uint8Array | undefined)[] {
  const [both, choice] = [records.get("ATR")?.[0], records.get("AC1")?.[0]];
  if (both) return [both.subarray(4), both.subarray(57)];
  return ["ATX", "ARX"].map((tag, side) => {
    const entry = choice ? Math.max(1, viewOf(choice).getInt32(8 + 8 * side, true)) : 1;
    return records.get(tag)?.[0].subarray(4 + 53 * (entry - 1));
  });
}

export const idsReader: Reader = {
  format: "ids",
  title: "IDS DT",
  extensions: ["dt"],
  recognises: (bytes) => recordsOf(bytes) !== null,
  read({ name, bytes }, { warn }) {
    const records = recordsOf(bytes);
    const [h, scans] = [records?.get("H")?.[0], records?.get("R")];
    if (!records || !h || !scans)
      throw new InputError(
        `${name} is truncated, or is not an IDS DT file: it lacks a header or traces. Copy it from the instrument again.`,
      );
    const [claimed, samplesPerTrace, zeroLevel] = [16, 20, 44].map((at) => viewOf(h).getInt32(at, true));
    if (samplesPerTrace < 1 || 4 + 2 * samplesPerTrace > h.length)
      throw new InputError(
        `${name} states ${samplesPerTrace} samples per trace, which its records cannot hold. Copy it from the instrument again.`,
      );
    const traces = scans.length;
    if (bytes.length % h.length !== 0)
      warn(`${name} is truncated: it ends in the middle of a trace. Its whole traces are read.`);
    weighTraces(name, traces, Math.max(0, claimed), warn);

    const data = allocateSamples(traces * samplesPerTrace);
    scans.forEach((scan, trace) => {
      const view = viewOf(scan);
      const invalid = scan[1] === 1 && view.getUint16(2, true) === 6;
      for (let i = 0; i < samplesPerTrace; i++)
        data[trace * samplesPerTrace + i] = invalid ? NaN : view.getInt16(4 + 2 * i, true);
    });
    const [sweepNs, totalNs] = [80, 96].map((at) => roundTo(decimal(h, at) * 1e9, 12) || NaN);
    const windowNs =
      weigh(
        { file: name, what: "time window", unit: "ns", share: 1e-3 },
        [
          [totalNs, "the total sweep time"],
          [sweepNs, "the sweep time"],
        ],
        warn,
      ) ?? 0;
    const [wheelM, askedM] = [128, 144].map((at) => (decimal(h, at) > 0 ? decimal(h, at) : NaN));
    const spacingM =
      weigh(
        { file: name, what: "trace spacing", unit: "m", share: 0.1 },
        [
          [wheelM, "the wheel's step"],
          [askedM, "the step that was asked for"],
        ],
        warn,
      ) ?? 0;
    const startM = decimal(records.get("FX")?.[0], 4);
    const [transmitter, receiver] = antennasOf(records);
    const antennaMhz = decimal(transmitter, 48, 5);
    const separationM = roundTo(
      Math.hypot(...[0, 16].map((at) => decimal(receiver, at) - decimal(transmitter, at))),
      9,
    );
    const header: HeaderField[] = [
      { name: "Traces", value: claimed },
      { name: "Samples", value: samplesPerTrace },
      { name: "Zero level", value: zeroLevel },
      { name: "Velocity (display setting)", value: decimal(h, 64) },
      { name: "Sweep time", value: sweepNs, unit: "ns" },
      { name: "Total sweep time", value: totalNs, unit: "ns" },
      { name: "Wheel step", value: wheelM, unit: "m" },
      { name: "Step asked for", value: askedM, unit: "m" },
      { name: "Start position", value: startM, unit: "m" },
      { name: "Scale, not applied", value: decimal(records.get("FC")?.[0], 4), unit: "V per count" },
      { name: "Antenna frequency", value: antennaMhz, unit: "MHz" },
      { name: "Antenna separation", value: separationM, unit: "m" },
    ];
    return [
      {
        traces,
        samplesPerTrace,
        data,
        axis: windowNs > 0 ? timeAxis(windowNs / samplesPerTrace) : SAMPLE_AXIS,
        columns: {
          distanceM: spacingM > 0 ? evenDistances(traces, spacingM, startM || 0) : null,
          mark: Uint8Array.from(scans, (scan) => Number(MARK_FLAGS.includes(scan[1]))),
        },
        acquisition: {
          antennaMhz: antennaMhz > 0 ? antennaMhz : null,
          antennaSeparationM: separationM || null,
        },
        header: header.filter(({ value }) => !Number.isNaN(value)),
      },
    ];
  },
};

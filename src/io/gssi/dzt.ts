import { InputError } from "../../data/errors.ts";
import { createSection, timeAxis } from "../../data/section.ts";
import { evenDistances } from "../../data/spacing.ts";
import { velocityFromPermittivity } from "../../data/units.ts";
import { dataBand } from "../../dsp/statistics/evidence.ts";
import {
  countTraces,
  readTraces,
  SAMPLE_TYPES,
  type SampleType,
  type TraceLayout,
  viewOf,
} from "../bytes/binary.ts";
import { applyScale, SCALE_KEY, START_KEY } from "../bytes/integers.ts";
import type { Channel, Reader } from "../reading/reader.ts";
import { weigh } from "../reading/witnesses.ts";
import { dualFrequenciesMhz, gssiAntennaMhz } from "./antenna.ts";
import { DZT_HEADER_BYTES, type DztHeader, readDztHeader } from "./dztHeader.ts";
import { withDzx } from "./dzx.ts";

/** `plain` lists the values that sample 1 has on a scan without a mark. */
const ENCODINGS: Record<number, { type: SampleType; restLevel: number; plain: number[] } | undefined> = {
  8: { type: SAMPLE_TYPES.u8, restLevel: 128, plain: [0, 0xf0] },
  16: { type: SAMPLE_TYPES.u16, restLevel: 32768, plain: [0, 0xf000] },
  32: { type: SAMPLE_TYPES.i32, restLevel: 0, plain: [0, 0xff000000 | 0] },
};

const isPositive = (value: number): boolean => value > 0 && Number.isFinite(value);

function faultOf({ bits, samples, channels, rangeNs }: DztHeader): string | null {
  if (!ENCODINGS[bits]) return `${bits} bits per sample (8, 16 or 32 expected)`;
  if (samples < 3) return `${samples} samples per scan`;
  if (channels > 4) return `${channels} channels (at most 4 expected)`;
  return rangeNs > 1e-3 && rangeNs < 1e7 ? null : `a time range of ${rangeNs} ns`;
}

/** Sample 1 is a flag only if most scans hold a plain value there. Some processed files hold signal instead. */
function readMarks(bytes: Uint8Array, layout: TraceLayout, plain: number[], own: boolean): Uint8Array {
  const { type, restLevel = 0 } = layout;
  const view = viewOf(bytes);
  const flags = Array.from({ length: layout.traces }, (_, trace) =>
    type.read(view, layout.offset + trace * layout.stride + type.bytes, true),
  );
  const usual = own
    ? 0
    : [...plain, restLevel].find((value) => flags.filter((flag) => flag === value).length > flags.length / 2);
  const marked = flags.filter((flag) => flag !== usual);
  // A muted signal lies at the level of rest too, so there every other value must look like a flag.
  const looksLikeFlag = (flag: number): boolean => flag >= 1.75 * restLevel && flag % (restLevel / 128) === 0;
  const flagged = usual !== undefined && (plain.includes(usual) || marked.every(looksLikeFlag));
  return Uint8Array.from(flags, (flag) => Number(flagged && flag !== usual));
}

/** One antenna of two frequencies names both on its first channel. The higher one has the shorter range, and the higher band. */
function withDualFrequencies(channels: Channel[], antenna: string): Channel[] {
  const pair = dualFrequenciesMhz(antenna);
  if (!pair || channels.length > 2) return channels;
  const bands = channels.map((channel) => dataBand(createSection(channel))?.centreMhz ?? NaN);
  const [first, second = first] = channels;
  const lead =
    channels.length === 1
      ? bands[0] - Math.sqrt(pair[0] * pair[1])
      : second.axis.step - first.axis.step || bands[0] - bands[1];
  if (!lead) return channels;
  return channels.map((channel, index) => ({
    ...channel,
    acquisition: { ...channel.acquisition, antennaMhz: pair[Number(lead > 0 === (index === 0))] },
  }));
}

function readChannel(bytes: Uint8Array, header: DztHeader, layout: TraceLayout, plain: number[]): Channel {
  const { traces, samplesPerTrace } = layout;
  const noted = (key: string): number | null => {
    const value = Number.parseFloat(header.notes.split(`${key} = `)[1]);
    return Number.isFinite(value) ? value : null;
  };
  const data = applyScale(readTraces(bytes, layout), noted(SCALE_KEY));
  // The first two samples are a counter and the mark flag. Covering them keeps the length and the time axis.
  for (let at = 0; at < data.length; at += samplesPerTrace) data.fill(data[at + 2], at, at + 2);
  const intervalNs = header.rangeNs / samplesPerTrace;
  const byWheel = isPositive(header.scansPerM);
  const { permittivity, rangeGainDb: db } = header;
  return {
    traces,
    samplesPerTrace,
    data,
    axis: timeAxis(intervalNs, noted(START_KEY) ?? 0),
    columns: {
      distanceM: byWheel ? evenDistances(traces, 1 / header.scansPerM) : null,
      mark: readMarks(bytes, layout, plain, noted(SCALE_KEY) !== null),
    },
    acquisition: {
      antennaMhz: gssiAntennaMhz(header.antenna),
      traceIntervalS: !byWheel && isPositive(header.scansPerS) ? 1 / header.scansPerS : null,
      velocitySettingMPerNs:
        permittivity > 1 && permittivity <= 100 ? velocityFromPermittivity(permittivity) : null,
      rangeGain: db && { db, startNs: 0, endNs: header.rangeNs - intervalNs },
      recordedAt: header.created,
    },
    header: header.fields,
  };
}

export const dztReader: Reader = {
  format: "dzt",
  title: "GSSI DZT",
  extensions: ["dzt"],
  optionalSidecars: ["dzg", "dzx"],
  recognises: (bytes) => bytes.length > DZT_HEADER_BYTES && faultOf(readDztHeader(bytes)) === null,
  read(file, { sidecar, warn }) {
    const { name, bytes } = file;
    if (bytes.length < DZT_HEADER_BYTES) {
      throw new InputError(
        `${name} is truncated, or is not a GSSI DZT file: it has ${bytes.length} bytes, and the header alone takes ` +
          `${DZT_HEADER_BYTES}. Copy it from the instrument again.`,
      );
    }
    const first = readDztHeader(bytes);
    const fault = faultOf(first);
    const encoding = ENCODINGS[first.bits];
    if (fault || !encoding) {
      throw new InputError(
        `${name} is not a GSSI DZT file, or its header is damaged: it states ${fault}. Check that it is the instrument's own file.`,
      );
    }
    const scanBytes = first.samples * encoding.type.bytes;
    const stride = first.channels * scanBytes;
    const traces = countTraces(file, { offset: first.dataOffset, stride }, warn);
    const channels = Array.from({ length: first.channels }, (_, channel) => {
      let header = readDztHeader(bytes.subarray(channel * DZT_HEADER_BYTES));
      if (faultOf(header)) {
        warn(
          `${name}: the header of channel ${channel} is blank or damaged, so the range of channel 0 is assumed.`,
        );
        header = {
          ...first,
          antenna: "",
          rangeGainDb: null,
          fields: first.fields.map((f) => ({ ...f, assumed: true })),
        };
      }
      if (
        (header.samples !== first.samples || header.bits !== first.bits) &&
        (bytes.length - first.dataOffset) % stride !== 0
      )
        throw new InputError(
          `${name}: channel 0 has ${first.samples} samples of ${first.bits} bits, and channel ${channel} has ${header.samples} of ${header.bits}. Groundwire does not know how such a file is laid out. Save each channel as a file of its own.`,
        );
      weigh(
        { file: name, what: "number of samples" },
        [
          [first.samples, "the file's size and channel 0"],
          [header.samples, `the header of channel ${channel}`],
        ],
        warn,
      );
      const offset = first.dataOffset + channel * scanBytes;
      const layout = { ...encoding, traces, samplesPerTrace: first.samples, offset, stride };
      return readChannel(bytes, { ...header, scansPerM: first.scansPerM }, layout, encoding.plain);
    });
    // The operator marks a place, and the instrument flags it in one channel.
    const mark = new Uint8Array(traces).map((_, scan) =>
      Number(channels.some(({ columns }) => columns?.mark?.[scan])),
    );
    const marked = withDualFrequencies(channels, first.antenna).map((channel) => ({
      ...channel,
      columns: { ...channel.columns, mark },
    }));
    const dzx = sidecar("dzx");
    return dzx ? withDzx(marked, dzx, warn) : marked;
  },
};

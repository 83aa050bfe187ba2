import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import type { Section } from "../../data/section.ts";
import { LIGHT_M_PER_NS, roundTo } from "../../data/units.ts";
import { viewOf } from "../bytes/binary.ts";
import { requireTime, SCALE_KEY, START_KEY, soleSpacingM, toCounts } from "../bytes/integers.ts";
import { encodeText } from "../bytes/text.ts";
import type { WriteContext } from "../writing/writer.ts";
import { DZT_HEADER_BYTES } from "./dztHeader.ts";

const MARKED = 0xe4000000;
const NOTES_AT = 128;

function packedDate(iso: string | null): number {
  const [year = 0, month, day, hour = 0, minute = 0, second = 0] = iso?.match(/\d+/g)?.map(Number) ?? [];
  if (year < 1980 || year > 2107) return 0;
  return (
    (((year - 1980) << 25) | (month << 21) | (day << 16) | (hour << 11) | (minute << 5) | (second >> 1)) >>> 0
  );
}

/** One channel of 32-bit samples. */
export function writeDzt(section: Section, name: string, { warn }: WriteContext): NamedBytes[] {
  requireTime(section, name);
  const { axis, acquisition, traces, samplesPerTrace } = section;
  if (samplesPerTrace < 3 || samplesPerTrace > 65535)
    throw new InputError(`DZT holds 3 to 65535 samples per trace, not ${samplesPerTrace}. Export NPY.`);
  const { counts, scale } = toCounts(section.data, 32, name, warn);
  const spacingM = soleSpacingM(section, name, warn);
  for (let trace = 0, at = 0, warned = false; trace < traces; trace++, at += samplesPerTrace) {
    if (!warned && (counts[at] !== counts[at + 2] || counts[at + 1] !== counts[at + 2])) {
      warn(`${name} loses the first two samples of each trace, where DZT keeps a counter and the mark.`);
      warned = true;
    }
    counts.set([trace, section.columns.mark[trace] ? MARKED : 0], at);
  }

  const bytes = new Uint8Array(DZT_HEADER_BYTES + counts.byteLength);
  const view = viewOf(bytes);
  const notes = encodeText(`Written by Groundwire. ${SCALE_KEY} = ${scale}; ${START_KEY} = ${axis.start} ns`);
  const { traceIntervalS, velocitySettingMPerNs: velocity, antennaMhz } = acquisition;
  const words = {
    0: 0xff,
    2: DZT_HEADER_BYTES,
    4: samplesPerTrace,
    6: 32,
    44: NOTES_AT,
    46: notes.length,
    52: 1,
  };
  const floats = {
    10: traceIntervalS ? 1 / traceIntervalS : 0,
    14: spacingM && 1 / spacingM,
    22: axis.start,
    26: samplesPerTrace * axis.step,
    54: velocity ? (LIGHT_M_PER_NS / velocity) ** 2 : 1,
    // The depth range. Some programs take the sample interval from it and the permittivity.
    62: ((velocity ?? LIGHT_M_PER_NS) * samplesPerTrace * axis.step) / 2,
  };
  for (const [at, value] of Object.entries(words)) view.setUint16(Number(at), value, true);
  for (const [at, value] of Object.entries(floats)) view.setFloat32(Number(at), value, true);
  view.setUint32(32, packedDate(acquisition.recordedAt), true);
  if (antennaMhz) bytes.set(encodeText(`${roundTo(antennaMhz, 6)}MHz`).subarray(0, 13), 98);
  bytes.set(notes, NOTES_AT);
  new Int32Array(bytes.buffer, DZT_HEADER_BYTES).set(counts);
  return [{ name, bytes }];
}

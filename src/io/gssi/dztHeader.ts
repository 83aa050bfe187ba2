import type { HeaderField } from "../../data/section.ts";
import { tidyFloat32 } from "../../data/units.ts";
import { viewOf } from "../bytes/binary.ts";
import { fixedText } from "../bytes/text.ts";

export const DZT_HEADER_BYTES = 1024;

export interface DztHeader {
  readonly dataOffset: number;
  readonly samples: number;
  readonly bits: number;
  readonly channels: number;
  readonly scansPerS: number;
  readonly scansPerM: number;
  readonly rangeNs: number;
  readonly permittivity: number;
  readonly antenna: string;
  readonly created: string | null;
  readonly rangeGainDb: number[] | null;
  readonly notes: string;
  readonly fields: HeaderField[];
}

const SYSTEMS: Record<number, string> = { 3: "SIR-3000", 7: "StructureScan Mini", 8: "SIR-4000" };

/** Bytes after the code of each kind of processing record. The length of any other kind is not known. */
function recordLength(code: number): number | null {
  if ([1, 2, 3, 4, 9, 10, 11, 12, 13, 14, 19, 20, 21, 22, 77].includes(code)) return 5;
  if ([5, 6, 7, 8, 15, 16, 17, 18, 23].includes(code)) return 1;
  if (code === 63 || code === 64) return 4;
  return code === 99 ? 3 : null;
}

function breakpoints(view: DataView, at: number, count: number): number[] | null {
  if (count < 1 || at + 4 * count > view.byteLength) return null;
  const db = Array.from({ length: count }, (_, index) => tidyFloat32(view.getFloat32(at + 4 * index, true)));
  return db.every((level) => Math.abs(level) <= 200) ? db : null;
}

/** Older systems keep the gain in a block of its own, and the SIR-3000 among its processing records. */
function rangeGain(view: DataView): number[] | null {
  const [gainAt, gainBytes, historyAt, historyBytes] = [40, 42, 48, 50].map((at) => view.getUint16(at, true));
  if (gainAt + 2 <= view.byteLength && gainBytes === 2 + 4 * view.getUint16(gainAt, true)) {
    return breakpoints(view, gainAt + 2, (gainBytes - 2) / 4);
  }
  for (let at = historyAt; at + 3 <= Math.min(historyAt + historyBytes, view.byteLength); ) {
    const code = view.getUint8(at);
    if (code === 59) return breakpoints(view, at + 3, Math.abs(view.getInt16(at + 1, true)));
    const length = recordLength(code);
    if (length === null) break;
    at += 1 + length;
  }
  return null;
}

function packedDate(packed: number): string | null {
  const part = (shift: number, bits: number, scale = 1): string =>
    String(((packed >>> shift) % 2 ** bits) * scale).padStart(2, "0");
  if (part(21, 4) === "00") return null;
  return `${1980 + (packed >>> 25)}-${part(21, 4)}-${part(16, 5)}T${part(11, 5)}:${part(5, 6)}:${part(0, 5, 2)}`;
}

/** Reads one channel's header from its first byte. */
export function readDztHeader(bytes: Uint8Array): DztHeader {
  const view = viewOf(bytes);
  const word = (at: number): number => view.getUint16(at, true);
  const float = (at: number): number => tidyFloat32(view.getFloat32(at, true));
  const channels = word(52) || 1;
  const header = {
    dataOffset: DZT_HEADER_BYTES * (word(2) > 0 && word(2) < 1024 ? Math.max(word(2), channels) : channels),
    samples: word(4),
    bits: word(6),
    channels,
    scansPerS: float(10),
    scansPerM: float(14),
    rangeNs: float(26),
    permittivity: float(54),
    antenna: fixedText(bytes, 98, 14),
    created: packedDate(view.getUint32(32, true)),
    rangeGainDb: rangeGain(view),
    notes: fixedText(bytes, word(44), word(46)),
  };
  const fields: HeaderField[] = [
    { name: "System", value: SYSTEMS[bytes[113] >> 3] ?? "" },
    { name: "Antenna", value: header.antenna },
    { name: "Channels", value: channels },
    { name: "Samples per scan", value: header.samples },
    { name: "Bits per sample", value: header.bits },
    { name: "Range", value: header.rangeNs, unit: "ns" },
    { name: "Signal position", value: float(22), unit: "ns" },
    { name: "Scans per second", value: header.scansPerS, unit: "1/s" },
    { name: "Scans per metre", value: header.scansPerM, unit: "1/m" },
    { name: "Automatic marks per metre", value: float(18), unit: "1/m" },
    { name: "Relative permittivity (display setting)", value: header.permittivity },
    { name: "Top (display setting)", value: float(58), unit: "m" },
    { name: "Depth range (display setting)", value: float(62), unit: "m" },
    { name: "Grid start x, y", value: `${float(66)}, ${float(88)}`, unit: "m" },
    { name: "Grid end x, y", value: `${float(70)}, ${float(92)}`, unit: "m" },
    { name: "Range gain", value: header.rangeGainDb?.join(", ") ?? "", unit: "dB" },
    { name: "Created", value: header.created ?? "" },
    { name: "Modified", value: packedDate(view.getUint32(36, true)) ?? "" },
    { name: "Original name", value: fixedText(bytes, 114, 12) },
    { name: "Notes", value: header.notes },
  ];
  return { ...header, fields: fields.filter((field) => field.value !== "") };
}

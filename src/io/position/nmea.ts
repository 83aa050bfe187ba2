import { worseQuality } from "../../data/fixes.ts";
import { METRES_PER_FOOT } from "../../data/units.ts";
import { parseDecimal } from "../bytes/text.ts";

type SentenceType = "GGA" | "GNS" | "RMC" | "GLL";

/** What is not known is NaN. */
export interface Fix {
  readonly longitude: number;
  readonly latitude: number;
  /** Above sea level. */
  readonly elevationM: number;
  /** Since midnight. */
  readonly timeS: number;
  /** GGA's number for it, or 0 if the record does not say. */
  readonly quality: number;
  /** False if the receiver had no fix. The position is then stale, reckoned, typed in or simulated. */
  readonly valid: boolean;
  readonly from: SentenceType | "COR";
}

export const DAY_S = 86400;

const SENTENCE = /\$([A-Z]{2}(GGA|GNS|RMC|GLL),[^$*"]{0,160})(?:\*([\dA-Fa-f]{2}))?/g;

function checksumOf(body: string): number {
  let sum = 0;
  for (let i = 0; i < body.length; i++) sum ^= body.charCodeAt(i);
  return sum;
}

/** "hh:mm:ss.s" or "hhmmss.s" as seconds since midnight; NaN for anything else. */
export function clockSeconds(text: string): number {
  const match =
    /^(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?$/.exec(text) ?? /^(\d\d)(\d\d)(\d\d(?:\.\d+)?)$/.exec(text);
  if (!match) return NaN;
  const [hours, minutes, seconds] = [match[1], match[2], match[3] ?? "0"].map(parseDecimal);
  return hours < 24 && minutes < 60 && seconds < 61 ? 3600 * hours + 60 * minutes + seconds : NaN;
}

/** Unsigned degrees with their hemisphere, which must be one of `letters`; NaN if they make no angle. */
export function signedDegrees(degrees: number, hemisphere: string | undefined, letters: "NS" | "EW"): number {
  const side = letters.split("").indexOf(hemisphere?.toUpperCase() ?? "");
  if (side < 0 || !(degrees >= 0 && degrees <= (letters === "NS" ? 90 : 180))) return NaN;
  return side === 0 ? degrees : -degrees;
}

function angle(fields: string[], at: number, letters: "NS" | "EW"): number {
  const packed = parseDecimal(fields[at] ?? "");
  const minutes = packed % 100;
  return minutes < 60 ? signedDegrees(Math.floor(packed / 100) + minutes / 60, fields[at + 1], letters) : NaN;
}

/** Whether a log has checksums at all. If it has, a sentence without one was cut off. */
export function hasChecksums(lines: readonly string[]): boolean {
  return lines.some((line) => line.includes("$") && /\*[\dA-F]{2}/i.test(line));
}

export const hasSentences = (text: string): boolean => /\$[A-Z]{2}(GGA|GNS|RMC|GLL),/.test(text);

/** Where the time and the latitude are, and how many fields a whole sentence has at the least. */
const LAYOUTS: Record<SentenceType, { time: number; latitude: number; fields: number }> = {
  GGA: { time: 1, latitude: 2, fields: 11 },
  GNS: { time: 1, latitude: 2, fields: 11 },
  RMC: { time: 1, latitude: 3, fields: 11 },
  GLL: { time: 5, latitude: 1, fields: 7 },
};
/** The mode letters of GNS, RMC and GLL, in the order of GGA's numbers. */
const MODES = "NADPRFEMS";

/** 6 to 8 are dead reckoning, manual input and simulation. */
export const isFix = (quality: number): boolean => quality > 0 && (quality < 6 || quality > 8);

function standingOf(type: SentenceType, fields: readonly string[]): Pick<Fix, "quality" | "valid"> {
  if (type === "GGA") return { quality: Number(fields[6]) || 0, valid: isFix(Number(fields[6])) };
  if (type === "GNS") {
    // A letter for each constellation. The position is as good as the best.
    const fixed = Array.from(fields[6], (letter) => MODES.indexOf(letter)).filter(isFix);
    const quality = fixed.reduce((best, each) => (worseQuality(best, each) === best ? each : best), 0);
    return { quality, valid: quality > 0 };
  }
  const [status, letter] = type === "RMC" ? [fields[2], fields[12]] : [fields[6], fields[7]];
  const mode = letter ? MODES.indexOf(letter) : -1;
  // Many receivers write A or D here even with RTK, so only R and F tell the quality.
  return { quality: mode === 4 || mode === 5 ? mode : 0, valid: status === "A" && (mode < 0 || isFix(mode)) };
}

function elevationOf(type: SentenceType, fields: readonly string[]): number {
  if (type === "RMC" || type === "GLL") return NaN;
  return parseDecimal(fields[9] ?? "") * (type === "GGA" && /^f/i.test(fields[10]) ? METRES_PER_FOOT : 1);
}

/** The sentences with a position anywhere in a line, since loggers cut and splice them. */
export function fixesIn(line: string, checked = true): { fixes: Fix[]; damaged: number } {
  const fixes: Fix[] = [];
  let damaged = 0;
  for (const [, body, name, checksum] of line.matchAll(SENTENCE)) {
    const type = name as SentenceType;
    const [fields, layout] = [body.split(","), LAYOUTS[type]];
    if (checked ? Number.parseInt(checksum, 16) !== checksumOf(body) : fields.length < layout.fields) {
      damaged++;
      continue;
    }
    // One of these may follow for each constellation, with only its count of satellites.
    if (type === "GNS" && !fields[6]) continue;
    const [latitude, longitude] = [
      angle(fields, layout.latitude, "NS"),
      angle(fields, layout.latitude + 2, "EW"),
    ];
    const { quality, valid } = standingOf(type, fields);
    fixes.push({
      longitude,
      latitude,
      elevationM: elevationOf(type, fields),
      timeS: clockSeconds(fields[layout.time] ?? ""),
      quality,
      valid: valid && !Number.isNaN(latitude + longitude) && (latitude !== 0 || longitude !== 0),
      from: type,
    });
  }
  return { fixes, damaged };
}

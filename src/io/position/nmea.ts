import { parseDecimal } from "../bytes/text.ts";

/** What is not known is NaN. */
export interface Fix {
  readonly longitude: number;
  readonly latitude: number;
  /** Above sea level. */
  readonly elevationM: number;
  /** Since midnight. */
  readonly timeS: number;
  /** False if the receiver said that it had no fix. The position is then stale. */
  readonly valid: boolean;
  readonly from: "GGA" | "RMC" | "COR";
}

export const DAY_S = 86400;

const SENTENCE = /\$([A-Z]{2}(GGA|RMC),[^$*"]{0,160})(?:\*([\dA-Fa-f]{2}))?/g;

export function checksumOf(body: string): number {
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

/** The GGA and RMC sentences anywhere in a line, since loggers cut and splice them. */
export function fixesIn(line: string, checked = true): { fixes: Fix[]; damaged: number } {
  const fixes: Fix[] = [];
  let damaged = 0;
  for (const [, body, type, checksum] of line.matchAll(SENTENCE)) {
    const fields = body.split(",");
    if (checked ? Number.parseInt(checksum, 16) !== checksumOf(body) : fields.length < 11) {
      damaged++;
      continue;
    }
    const gga = type === "GGA";
    const [latitude, longitude] = [angle(fields, gga ? 2 : 3, "NS"), angle(fields, gga ? 4 : 5, "EW")];
    const claimed = gga ? Number(fields[6]) > 0 : fields[2] === "A";
    fixes.push({
      longitude,
      latitude,
      elevationM: gga ? parseDecimal(fields[9] ?? "") : NaN,
      timeS: clockSeconds(fields[1]),
      valid: claimed && !Number.isNaN(latitude + longitude) && (latitude !== 0 || longitude !== 0),
      from: gga ? "GGA" : "RMC",
    });
  }
  return { fixes, damaged };
}

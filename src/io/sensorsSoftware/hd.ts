import { InputError } from "../../data/errors.ts";
import { METRES_PER_FOOT } from "../../data/units.ts";
import { START_KEY } from "../bytes/integers.ts";
import type { KeyValueHeader } from "../bytes/keyValue.ts";

/** Other programs need a date, so our files give a stand-in under this title. */
export const UNDATED_TITLE = "Written by Groundwire (the date is not known)";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/** The unit of positions, step and antenna separation. */
export function positionUnit(
  hd: KeyValueHeader,
  warn: (message: string) => void,
): { name: string; metres: number } {
  const text = hd.text("POSITION UNITS")?.toLowerCase();
  if (text === undefined) warn(`${hd.name} has no POSITION UNITS line, so metres are assumed.`);
  if (text === undefined || /^(m|met(re|er)s?)$/.test(text)) return { name: "m", metres: 1 };
  if (/^(ft|feet|foot)$/.test(text)) return { name: "ft", metres: METRES_PER_FOOT };
  throw new InputError(
    `${hd.name}: POSITION UNITS is "${text}". Only m and ft are known; correct it in a text editor.`,
  );
}

export function hdUnits(position: string): Record<string, string> {
  return {
    "TIMEZERO AT POINT": "samples",
    "TOTAL TIME WINDOW": "ns",
    "STARTING POSITION": position,
    "FINAL POSITION": position,
    "STEP SIZE USED": position,
    "ANTENNA SEPARATION": position,
    "NOMINAL FREQUENCY": "MHz",
    [START_KEY]: "ns",
  };
}

/** The date stands on a line of its own: 2017-04-10, 2025-Apr-04, or 10/06/2011 with the month first. */
export function hdDate(hd: KeyValueHeader): string | null {
  if (hd.freeText.includes(UNDATED_TITLE)) return null;
  for (const line of hd.freeText) {
    const yearFirst = /^(\d{4})-(\d\d?|[a-z]{3})-(\d\d?)$/i.exec(line);
    const yearLast = /^(\d\d?)\/(\d\d?)\/(\d{4})$/.exec(line);
    const parts = yearFirst?.slice(1) ?? (yearLast && [yearLast[3], yearLast[1], yearLast[2]]);
    if (!parts) continue;
    const month = Number(parts[1]) || MONTHS.indexOf(parts[1].toLowerCase()) + 1;
    if (month >= 1 && month <= 12)
      return `${parts[0]}-${String(month).padStart(2, "0")}-${parts[2].padStart(2, "0")}`;
  }
  return null;
}

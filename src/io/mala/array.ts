import { InputError } from "../../data/errors.ts";
import type { Acquisition } from "../../data/section.ts";
import { countOf } from "../../data/units.ts";
import type { KeyValueHeader } from "../bytes/keyValue.ts";
import { parseDecimal } from "../bytes/text.ts";
import type { Warn } from "../reading/witnesses.ts";

function numbersIn(header: KeyValueHeader, key: string, count: number): number[] | null {
  const text = header.text(key);
  if (text === null) return null;
  const spaced = text.split(/,?[\s;]+/);
  const numbers = (spaced.length === count ? spaced : text.split(/[\s;,]+/)).map(parseDecimal);
  // The list may go on to the channels that were switched off, and then nothing says which those were.
  if (numbers.length === count && numbers.every(Number.isFinite)) return numbers;
  throw new InputError(
    `${header.name}: ${key} is "${text.slice(0, 80)}", which is not a number for each of ${countOf(count, "channel")}. Correct it in a text editor.`,
  );
}

/** Each channel's place, from the keys for X, which is to the right of travel, and Y, which is ahead. */
export function arrayOffsets(
  header: KeyValueHeader,
  keys: readonly [x: string, y: string],
  { count, unitM }: { count: number; unitM: number },
  warn: Warn,
): Acquisition["arrayOffset"][] {
  const [right, ahead] = keys.map((key) => numbersIn(header, key, count));
  const offsets = Array.from({ length: count }, (_, channel) => ({
    rightM: (right?.[channel] ?? 0) * unitM,
    aheadM: (ahead?.[channel] ?? 0) * unitM,
  }));
  if (offsets.some(({ rightM, aheadM }) => rightM || aheadM)) return offsets;
  if (count > 1)
    warn(`${header.name} gives its ${count} channels no offsets (${keys[0]}), so all lie on one track.`);
  return offsets.map(() => undefined);
}

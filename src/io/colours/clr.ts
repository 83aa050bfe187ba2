// Surfer colour maps.
import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { roundTo } from "../../data/units.ts";
import { encodeText, parseDecimal, textLines } from "../bytes/text.ts";

/** A colour, from 0 to 255, at a position from 0 to 100. Two at one position make a sharp edge. */
export type ColourAnchor = Readonly<Record<"position" | "red" | "green" | "blue", number>>;

const MOST_ANCHORS = 1024;

/** Commas separate only where nothing else does, since they may be decimal commas. */
function fieldsOf(line: string): string[] {
  const bare = line.replaceAll('"', "").replace(/[\s;,]+$/, "");
  const spaced = bare.split(/,?[\s;]+/);
  return spaced.length > 1 ? spaced : bare.split(",");
}

/** Reads versions 1 to 3. Opacity is left out. */
export function readClr(file: NamedBytes): ColourAnchor[] {
  const refuse = (cause: string): InputError => new InputError(`${file.name} ${cause}`);
  const [head = [], ...lines] = textLines(file)
    .map(fieldsOf)
    .filter(([first]) => first !== "");
  if (head[0]?.toLowerCase() !== "colormap" || !["1", "2", "3"].includes(head[1]))
    throw refuse('does not start with "ColorMap 1", 2 or 3. Choose a Surfer .clr file.');
  const count = head[1] === "3" ? Number(head[3]) : lines.length;
  if (!(count >= 2 && count <= Math.min(lines.length, MOST_ANCHORS)))
    throw refuse(`must have from 2 to ${MOST_ANCHORS} colours, and all that it announces. Save it again.`);
  let last = 0;
  const rows = lines.slice(0, count).map((fields) => {
    const [position, ...colour] = fields.map(parseDecimal);
    if (![3, 4].includes(colour.length) || !colour.every((part) => part >= 0 && part <= 255))
      throw refuse(
        `has the row "${fields.join(" ")}". Give a position, then red, green and blue from 0 to 255.`,
      );
    if (!(position >= last && position <= 100))
      throw refuse(`has the position ${fields[0]} after ${last}. Positions must rise from 0 to 100.`);
    last = position;
    return [position, ...colour.map(Math.round)];
  });
  // Some programs run positions from 0 to 1. Any other end is a file cut short.
  if (last !== 1 && last < 99.9)
    throw refuse(`ends at position ${last}, and not at 100. It may be cut short: save it again.`);
  return rows.map(([at, red, green, blue]) => ({
    position: roundTo((100 * at) / last, 9),
    red,
    green,
    blue,
  }));
}

/** Writes version 1, which must have a colour at each end. */
export function writeClr(anchors: readonly ColourAnchor[]): Uint8Array {
  const [first, last] = [anchors[0], anchors[anchors.length - 1]];
  const rows = [
    ...(first.position > 0 ? [{ ...first, position: 0 }] : []),
    ...anchors,
    ...(last.position < 100 ? [{ ...last, position: 100 }] : []),
  ].map(({ position, red, green, blue }) => `${position.toFixed(6)} ${red} ${green} ${blue}`);
  return encodeText(["ColorMap 1 1", ...rows, ""].join("\r\n"));
}

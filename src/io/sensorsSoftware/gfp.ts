// A grid's .gfp file: XML that says where each of its lines lies.
import { XMLParser } from "fast-xml-parser";
import type { GridPlaces } from "../../data/acquisition.ts";
import { InputError } from "../../data/errors.ts";
import { baseName, type NamedBytes, stemOf } from "../../data/files.ts";
import { decodeText, parseDecimal } from "../bytes/text.ts";

/** Attributes and children alike, by their names in lower case. */
type Element = Readonly<Record<string, unknown>>;

const MOST_BYTES = 64 << 20;
const UNITS: [name: RegExp, metres: number][] = [
  [/^(m|met(er|re)s?)$/, 1],
  [/^(ft|f(ee|oo)t)$/, 0.3048],
  [/^cm$/, 0.01],
  [/^mm$/, 0.001],
  [/^in(ch(es)?)?$/, 0.0254],
];

const textOf = (element: Element, name: string): string => {
  const value = element[`@${name}`];
  return typeof value === "string" ? value.trim() : "";
};

/** The elements of a name, at any depth. */
function descendants(parent: unknown, name: string): Element[] {
  if (typeof parent !== "object" || parent === null) return [];
  return Object.entries(parent).flatMap(([key, child]) =>
    key === name ? [child].flat().map((each) => Object(each) as Element) : descendants(child, name),
  );
}

/** Every line of a grid asks for the same file. */
const parsed = new WeakMap<Uint8Array, Element[]>();

function linesOf(file: NamedBytes): Element[] {
  const known = parsed.get(file.bytes);
  if (known) return known;
  if (file.bytes.length > MOST_BYTES)
    throw new InputError(`${baseName(file.name)} is too large for a grid file.`);
  const lower = (name: string): string => name.toLowerCase();
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: "@",
    removeNSPrefix: true,
    transformTagName: lower,
    transformAttributeName: lower,
    maxNestedTags: 50,
    htmlEntities: true,
  });
  const text = decodeText(file).trim();
  try {
    const lines = descendants(parser.parse(text, true), "line");
    parsed.set(file.bytes, lines);
    return lines;
  } catch {
    throw new InputError(`${baseName(file.name)} is damaged, or is not the XML of a grid.`);
  }
}

/** Where one file puts a line; null if it does not list it. */
function placesIn(gfp: NamedBytes, stem: string, traces: number): GridPlaces | null {
  const file = baseName(gfp.name);
  const isOurs = (name: string): boolean =>
    baseName(name)
      .replace(/\.(dt1|hd)$/i, "")
      .toLowerCase() === stem.toLowerCase();
  const entries = linesOf(gfp).flatMap((line) =>
    descendants(line, "datafile").filter((data) => isOurs(textOf(data, "name") || textOf(line, "name"))),
  );
  if (entries.length === 0) return null;
  if (new Set(entries.map((entry) => JSON.stringify(entry.position))).size > 1)
    throw new InputError(`${file} lists ${stem} more than once, at different places.`);
  const rows = descendants(entries[0], "position")
    .map((position) => {
      const unit = textOf(position, "units");
      const metres = UNITS.find(([name]) => name.test(unit.toLowerCase()))?.[1];
      if (!metres)
        throw new InputError(`${file} gives ${stem} ${unit ? `in "${unit}", an unknown unit` : "no units"}.`);
      const [share, x, y] = ["normalized_file_pos", "x", "y"].map((name) =>
        parseDecimal(textOf(position, name)),
      );
      return { trace: share * (traces - 1), x: x * metres, y: y * metres };
    })
    .filter((row) => Object.values(row).every(Number.isFinite))
    .sort((a, b) => a.trace - b.trace)
    .filter(({ trace }, index, all) => trace !== all[index - 1]?.trace);
  if (new Set(rows.map(({ x, y }) => `${x} ${y}`)).size < 2)
    throw new InputError(`${file} gives ${stem} fewer than two positions.`);
  const [sourceTrace, x, y] = (["trace", "x", "y"] as const).map((name) => rows.map((row) => row[name]));
  return { file, sourceTrace, x, y };
}

/** Where the grid files that came with a line put it. Whatever stands in the way is a warning, and the line is still read. */
export function readGridPlaces(
  files: readonly NamedBytes[],
  name: string,
  traces: number,
  warn: (message: string) => void,
): GridPlaces | undefined {
  const stem = stemOf(name);
  let faults = 0;
  const found = files.flatMap((file) => {
    try {
      return placesIn(file, stem, traces) ?? [];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warn(
        `${error.message} No positions were taken from it. Mend it, or place the lines with Survey layout.`,
      );
      faults++;
      return [];
    }
  });
  const [first] = found;
  const other = found.find(({ x, y }) => [x, y].join() !== [first.x, first.y].join());
  if (other)
    warn(
      `${first.file} and ${other.file} put ${stem} at different places, and the first is used. Open only the right one.`,
    );
  if (!first && faults === 0 && files.length > 0)
    warn(
      `${stem} is not listed in ${files.map((file) => baseName(file.name)).join(" or ")}, so it has no place in the grid.`,
    );
  return first;
}

// Tells tables of positions and heights from recordings, which may be text too.
import { deviation, mean, range } from "d3-array";
import { InputError } from "../data/errors.ts";
import { extensionOf, type NamedBytes } from "../data/files.ts";
import { isOfSite } from "../data/namesakes.ts";
import type { Table } from "../data/table.ts";
import { isArchive } from "../io/archives/collection.ts";
import { parseDecimal } from "../io/bytes/text.ts";
import { textReader } from "../io/matrix/textReader.ts";
import { RolesInDoubt, rolesOf } from "../io/position/columnRoles.ts";
import { positionsOf } from "../io/position/positions.ts";
import { previewTable, samplePositions } from "../io/position/preview.ts";
import { findReader, readerByExtension } from "../io/reading/formats.ts";
import { isSidecar } from "../io/reading/pairing.ts";
import { isArchiveName } from "./tables.ts";

/** No instrument claims its extension. */
export const mayBeTable = (name: string): boolean =>
  !isSidecar(name) && !isArchiveName(name) && (readerByExtension(name) ?? textReader) === textReader;

function tableIn(file: NamedBytes): Table | "roles in doubt" | undefined {
  if (!mayBeTable(file.name) || isArchive(file) || (findReader([file]) ?? textReader) !== textReader)
    return undefined;
  try {
    return samplePositions(file, {}, () => {});
  } catch (error) {
    if (error instanceof RolesInDoubt) return "roles in doubt";
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export interface TableGuess {
  /** False for bare columns of numbers, which could as well be a waveform. */
  readonly sure: boolean;
  readonly hasPlaces: boolean;
  readonly hasHeights: boolean;
  /** It cannot be read until the user says what its columns are. */
  readonly needsRoles?: boolean;
}

/** A surveyor's export has no more, and a radargram seldom has so few traces. */
const FEW_COLUMNS = 16;
const SIGNAL_HEADING = /(^|[^a-z])([npuµ]s|[mg]hz|twt|samples?|amplitude)($|[^a-z])/i;

/** An echo swings about zero, which the ground seldom does. */
const swings = (values: Iterable<number>): boolean =>
  Math.abs(mean(values) ?? 0) < (deviation(values) ?? 0) / 2;

/** Few columns of unknown meaning may be positions, unless they are headed or shaped like signals. */
function guessUnnamed(file: NamedBytes): TableGuess | undefined {
  const table = previewTable(file);
  if (!table || table.heading?.some((title) => SIGNAL_HEADING.test(title))) return undefined;
  const { width } = rolesOf(table, "auto");
  if (width > FEW_COLUMNS) return undefined;
  const afterFirst = range(1, width).map((index) =>
    table.head.map(({ cells }) => parseDecimal(cells[index] ?? "")),
  );
  if (afterFirst.every(swings)) return undefined;
  return { sure: false, hasPlaces: width > 2, hasHeights: false, needsRoles: true };
}

/** What a file would give as a table. Undefined if it is none. */
export function guessTable(file: NamedBytes): TableGuess | undefined {
  const table = tableIn(file);
  if (!table) return undefined;
  if (table === "roles in doubt") return guessUnnamed(file);
  if (isOfSite(file.name)) return { sure: true, hasPlaces: false, hasHeights: false };
  const isBare = previewTable(file)?.heading === null;
  const { x, z } = positionsOf(table);
  // A matrix of samples may be headed by distances.
  if (!x && !z && "distanceM" in positionsOf(table)) return undefined;
  const sure = !isBare || !textReader.extensions.includes(extensionOf(file.name));
  return !sure && z && swings(z)
    ? undefined
    : { sure, hasPlaces: x !== undefined, hasHeights: z !== undefined };
}

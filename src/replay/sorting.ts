// Tells tables of positions and heights from recordings, which may be text too.
import { deviation, mean } from "d3-array";
import { InputError } from "../data/errors.ts";
import { extensionOf, type NamedBytes } from "../data/files.ts";
import { isOfSite } from "../data/namesakes.ts";
import type { Table } from "../data/table.ts";
import { isArchive } from "../io/archives/collection.ts";
import { textReader } from "../io/matrix/textReader.ts";
import { positionsOf } from "../io/position/positions.ts";
import { previewTable, samplePositions } from "../io/position/preview.ts";
import { findReader, readerByExtension } from "../io/reading/formats.ts";
import { isSidecar } from "../io/reading/pairing.ts";
import { isArchiveName } from "./tables.ts";

/** No instrument claims its extension. */
export const mayBeTable = (name: string): boolean =>
  !isSidecar(name) && !isArchiveName(name) && (readerByExtension(name) ?? textReader) === textReader;

function tableIn(file: NamedBytes): Table | undefined {
  if (!mayBeTable(file.name) || isArchive(file) || (findReader([file]) ?? textReader) !== textReader)
    return undefined;
  try {
    return samplePositions(file, {}, () => {});
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export interface TableGuess {
  /** False for bare columns of numbers, which could as well be a waveform. */
  readonly sure: boolean;
  readonly hasPlaces: boolean;
  readonly hasHeights: boolean;
}

/** What a file would give as a table. Undefined if it is none. */
export function guessTable(file: NamedBytes): TableGuess | undefined {
  const table = tableIn(file);
  if (!table) return undefined;
  if (isOfSite(file.name)) return { sure: true, hasPlaces: false, hasHeights: false };
  const isBare = previewTable(file)?.heading === null;
  const { x, z } = positionsOf(table);
  // A matrix of samples may be headed by distances.
  if (!x && !z && "distanceM" in positionsOf(table)) return undefined;
  const sure = !isBare || !textReader.extensions.includes(extensionOf(file.name));
  // An echo swings about zero, which the ground seldom does.
  const swings = z !== undefined && Math.abs(mean(z) ?? 0) < (deviation(z) ?? 0) / 2;
  return !sure && swings ? undefined : { sure, hasPlaces: x !== undefined, hasHeights: z !== undefined };
}

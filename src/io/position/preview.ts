// Looks at the start of a table, which is quick however long it is.
import { baseName, type NamedBytes } from "../../data/files.ts";
import type { Table } from "../../data/table.ts";
import { decodeText } from "../bytes/text.ts";
import { isNtv2 } from "../crs/ntv2.ts";
import { firstOfTies, rolesOf } from "./columnRoles.ts";
import { type Delimited, splitTable } from "./delimited.ts";
import { hasLineEnds } from "./lineEnds.ts";
import { isPlainTable, type PositionOptions, readPositions } from "./readPositions.ts";

const PREVIEW_BYTES = 1 << 18;

/** Cut after a line, since half a character would make UTF-8 pass for Windows-1252. */
function startOf({ name, bytes }: NamedBytes): NamedBytes {
  if (bytes.length <= PREVIEW_BYTES) return { name, bytes };
  const end =
    Math.max(bytes.lastIndexOf(10, PREVIEW_BYTES), bytes.lastIndexOf(13, PREVIEW_BYTES)) + 1 || PREVIEW_BYTES;
  // In little-endian UTF-16, a zero completes the line's end.
  return { name, bytes: bytes.subarray(0, end + Number(end % 2 === 1 && bytes[end] === 0)) };
}

/** The start of a plain table, whose columns the user can give roles; null for a file of any other kind. */
export function previewTable(file: NamedBytes): Delimited | null {
  if (isNtv2(file.bytes)) return null;
  const text = decodeText(startOf(file));
  if (!isPlainTable(file.name, text)) return null;
  const table = splitTable(baseName(file.name), text);
  return hasLineEnds(table) ? null : table;
}

/** Enough of a file to tell what it holds. Where headings tie, the first is taken. */
export function samplePositions(
  file: NamedBytes,
  options: PositionOptions,
  warn: (message: string) => void,
): Table {
  const table = previewTable(file);
  if (!table) return readPositions(file, options, warn);
  const roles = rolesOf(table, options.columns ?? "auto");
  return readPositions(
    startOf(file),
    roles.ties.length > 0 ? { ...options, columns: firstOfTies(roles) } : options,
    warn,
  );
}

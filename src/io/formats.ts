import { InputError } from "../data/errors.ts";
import { extensionOf, type NamedBytes } from "../data/files.ts";
import { startsWith } from "./binary.ts";
import { dztReader } from "./gssi/dzt.ts";
import { rd3Reader } from "./mala/rd3.ts";
import type { Reader } from "./reader.ts";
import { suReader } from "./seismic/suReader.ts";
import { dt1Reader } from "./sensorsSoftware/dt1.ts";

/** Those that recognise their content most surely come first. */
export const READERS: readonly Reader[] = [dztReader, dt1Reader, suReader, rd3Reader];

const FOREIGN: Record<string, string> = {
  "\x89PNG\r\n": "a PNG picture",
  "\xff\xd8\xff\xe0": "a JPEG picture",
  "\xff\xd8\xff\xe1": "a JPEG picture",
  "%PDF-": "a PDF document",
  "<!DOCTYPE": "a web page",
  "<html": "a web page",
  "version https://git-lfs": "a Git LFS pointer",
};

export function readerByExtension(name: string): Reader | undefined {
  return READERS.find(({ extensions }) => extensions.includes(extensionOf(name)));
}

export function sidecarExtensions({ headerExtension, optionalSidecars = [] }: Reader): string[] {
  return headerExtension ? [headerExtension, ...optionalSidecars] : [...optionalSidecars];
}

/** The extension's reader if the content agrees, else one that recognises the content, else the extension's. */
export function findReader({ name, bytes }: NamedBytes): Reader | undefined {
  const named = readerByExtension(name);
  if (named && (named.recognises?.(bytes) ?? true)) return named;
  return READERS.find((reader) => reader.recognises?.(bytes)) ?? named;
}

export function requireReader(file: NamedBytes): Reader {
  if (file.bytes.length === 0)
    throw new InputError(`${file.name} is empty (0 bytes). Copy it from the instrument again.`);
  const foreign = Object.entries(FOREIGN).find(([signature]) => startsWith(file.bytes, signature))?.[1];
  const reader = foreign ? undefined : findReader(file);
  if (reader) return reader;
  throw new InputError(
    `${file.name} is ${foreign ? `${foreign}, not a radar recording` : "not in a format that Groundwire recognises"}. ` +
      `Supply one of: ${READERS.map(({ title }) => title).join(", ")}.`,
  );
}

import { InputError } from "../../data/errors.ts";
import { extensionOf, type NamedBytes } from "../../data/files.ts";
import { gprMax2Reader, gprMaxReader } from "../gprmax/readers.ts";
import { dztReader } from "../gssi/dzt.ts";
import { idsReader } from "../ids/dt.ts";
import { iprbReader } from "../mala/iprb.ts";
import { rd3Reader, rd7Reader } from "../mala/rd3.ts";
import { npyReader } from "../matrix/npyReader.ts";
import { textReader } from "../matrix/textReader.ts";
import { segyReader } from "../seismic/segyReader.ts";
import { suReader } from "../seismic/suReader.ts";
import { dt1Reader } from "../sensorsSoftware/dt1.ts";
import type { Reader } from "./reader.ts";
import { foreignKind, unpublishedFault } from "./refusals.ts";

/** Those that recognise their content most surely come first. */
export const READERS: readonly Reader[] = [
  gprMaxReader,
  gprMax2Reader,
  npyReader,
  idsReader,
  segyReader,
  dztReader,
  dt1Reader,
  suReader,
  rd3Reader,
  rd7Reader,
  iprbReader,
  textReader,
];

export function readerByExtension(name: string): Reader | undefined {
  return READERS.find(({ extensions }) => extensions.includes(extensionOf(name)));
}

export function sidecarExtensions({ headerExtension, optionalSidecars = [] }: Reader): string[] {
  return headerExtension ? [headerExtension, ...optionalSidecars] : [...optionalSidecars];
}

/** The extension's reader if the content agrees, else one that recognises the content, else the header's or the extension's. */
export function findReader([{ name, bytes }, ...sidecars]: readonly NamedBytes[]): Reader | undefined {
  const headerOf = ({ headerExtension }: Reader): NamedBytes | undefined =>
    sidecars.find((sidecar) => extensionOf(sidecar.name) === headerExtension);
  const named = readerByExtension(name);
  if (named && (named.recognises?.(bytes) ?? headerOf(named))) return named;
  const recognised = READERS.find((reader) => reader.recognises?.(bytes));
  if (recognised || (named && named !== textReader)) return recognised ?? named;
  const headed = READERS.filter(headerOf);
  return headed.find((each) => each.fitsHeader?.(bytes, headerOf(each) as NamedBytes)) ?? headed[0] ?? named;
}

/** The reader of a data file, which is followed by its sidecars. */
export function requireReader(files: readonly NamedBytes[]): Reader {
  const [file] = files;
  const unpublished = unpublishedFault(file.name);
  if (unpublished) throw new InputError(unpublished);
  if (file.bytes.length === 0)
    throw new InputError(`${file.name} is empty (0 bytes). Copy it from the instrument again.`);
  const foreign = foreignKind(file);
  const reader = foreign ? undefined : findReader(files);
  if (reader) return reader;
  throw new InputError(
    `${file.name} is ${foreign ? `${foreign}, not a radar recording` : "not in a format that Groundwire recognises"}. ` +
      `Supply one of: ${READERS.map(({ title }) => title).join(", ")}; or a ZIP of them.`,
  );
}

import { InputError } from "../../data/errors.ts";
import { extensionOf, type NamedBytes } from "../../data/files.ts";
import { gprMax2Reader, gprMaxReader } from "../gprmax/readers.ts";
import { dztReader } from "../gssi/dzt.ts";
import { iceRadarReader } from "../iceRadar/iceRadar.ts";
import { idsReader } from "../ids/dt.ts";
import { iprbReader } from "../mala/iprb.ts";
import { rd3Reader, rd7Reader } from "../mala/rd3.ts";
import { matReader } from "../matlab/mat.ts";
import { npyReader } from "../matrix/npyReader.ts";
import { textReader } from "../matrix/textReader.ts";
import { segyReader } from "../seismic/segyReader.ts";
import { suReader } from "../seismic/suReader.ts";
import { dt1Reader } from "../sensorsSoftware/dt1.ts";
import { checkedReader } from "./addedReader.ts";
import type { Reader } from "./reader.ts";
import { foreignKind, unpublishedFault } from "./refusals.ts";

/** Those that recognise their content most surely come first. */
const BUILT_IN: readonly Reader[] = [
  iceRadarReader,
  gprMaxReader,
  gprMax2Reader,
  npyReader,
  matReader,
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

let registered = BUILT_IN;

/** Every format that this thread reads. Added ones come first. */
export const readers = (): readonly Reader[] => registered;

/** Adds a format for the life of this thread, in place of an earlier version of itself. `origin` names its file. */
export function addReader(reader: Reader, origin = "the program"): void {
  const others = registered.filter((each) => each.format !== reader.format || BUILT_IN.includes(each));
  registered = [checkedReader(reader, origin, others), ...others];
}

const readersNamed = (name: string): Reader[] =>
  registered.filter(({ extensions }) => extensions.includes(extensionOf(name)));

/** Where several share an extension, the last in the list, which takes the files that the others do not recognise. */
export function readerByExtension(name: string): Reader | undefined {
  return readersNamed(name).at(-1);
}

export function readerByContent(bytes: Uint8Array): Reader | undefined {
  return registered.find((reader) => reader.recognises?.(bytes));
}

/** The extension's reader if the content agrees, else one that recognises the content, else the header's or the extension's. */
export function findReader([{ name, bytes }, ...sidecars]: readonly NamedBytes[]): Reader | undefined {
  const headerOf = ({ headerExtension }: Reader): NamedBytes | undefined =>
    sidecars.find((sidecar) => extensionOf(sidecar.name) === headerExtension);
  const agreed = readersNamed(name).find((reader) => reader.recognises?.(bytes) ?? headerOf(reader));
  if (agreed) return agreed;
  const [named, recognised] = [readerByExtension(name), readerByContent(bytes)];
  if (named && !BUILT_IN.includes(named) && recognised === textReader) return named;
  if (recognised || (named && named !== textReader)) return recognised ?? named;
  const headed = registered.filter(headerOf);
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
  const found = findReader(files);
  const reader = foreign && found && BUILT_IN.includes(found) ? undefined : found;
  if (reader) return reader;
  throw new InputError(
    `${file.name} is ${foreign ? `${foreign}, not a radar recording` : "not in a format that Groundwire recognises"}. ` +
      `Supply one of: ${registered.map(({ title }) => title).join(", ")}; or a ZIP of them.`,
  );
}

import { InputError } from "../../data/errors.ts";
import { extensionOf, type NamedBytes } from "../../data/files.ts";
import type { Section } from "../../data/section.ts";
import { writeDzt } from "../gssi/dztWriter.ts";
import { writeMala } from "../mala/rd3Writer.ts";
import { writeSectionCsv, writeSectionText } from "../matrix/csv.ts";
import { writeNpy } from "../matrix/npy.ts";
import { writeSectionNetcdf } from "../netcdf/netcdf.ts";
import { writeSegy } from "../seismic/segyWriter.ts";
import { writeSu } from "../seismic/suWriter.ts";
import { writeDt1 } from "../sensorsSoftware/dt1Writer.ts";
import type { WriteContext, WriteOptions, Writer } from "./writer.ts";

function oneFile(
  title: string,
  extensions: string[],
  write: (section: Section, context: WriteContext) => Uint8Array,
): Writer {
  return { title, extensions, write: (section, name, context) => [{ name, bytes: write(section, context) }] };
}

export const WRITERS: readonly Writer[] = [
  oneFile("Seismic Unix", ["su"], writeSu),
  oneFile("SEG-Y", ["sgy", "segy"], writeSegy),
  { title: "GSSI DZT", extensions: ["dzt"], write: writeDzt },
  { title: "Sensors & Software DT1 + HD", extensions: ["dt1"], write: writeDt1 },
  { title: "MALÅ RD3 + RAD", extensions: ["rd3"], write: writeMala },
  { title: "MALÅ RD7 + RAD", extensions: ["rd7"], write: writeMala },
  oneFile("NetCDF", ["nc"], writeSectionNetcdf),
  oneFile("NumPy", ["npy"], ({ data, traces, samplesPerTrace }) => writeNpy(data, [traces, samplesPerTrace])),
  oneFile("CSV", ["csv"], writeSectionCsv),
  oneFile("Text columns", ["txt"], writeSectionText),
];

export function writerFor(name: string): Writer {
  const writer = WRITERS.find(({ extensions }) => extensions.includes(extensionOf(name)));
  if (writer) return writer;
  const known = WRITERS.flatMap(({ extensions }) => extensions.map((extension) => `.${extension}`));
  throw new InputError(
    `${name}: the extension names no format that can be written. Use ${known.join(", ")}.`,
  );
}

/** Encodes a section in the format that the name's extension says. Some formats add a header file. */
export function writeSection(
  section: Section,
  name: string,
  options: WriteOptions = {},
): { files: NamedBytes[]; warnings: string[] } {
  const warnings: string[] = [];
  const files = writerFor(name).write(section, name, {
    ...options,
    warn: (message) => warnings.push(message),
  });
  return { files, warnings };
}

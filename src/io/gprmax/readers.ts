import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import type { Channel, ReadContext, Reader } from "../reading/reader.ts";
import { readHdf5 } from "./hdf5.ts";
import { isHdf5 } from "./hdf5File.ts";
import { seriesPlace } from "./series.ts";
import { channelsOf, type Simulation } from "./simulation.ts";
import { readVersion2 } from "./version2.ts";
import { isVersion2 } from "./version2Header.ts";

async function readSimulation(file: NamedBytes, context: ReadContext): Promise<Simulation> {
  if (isHdf5(file.bytes)) return readHdf5(file, context);
  if (isVersion2(file.bytes)) return readVersion2(file, context);
  throw new InputError(
    `${file.name} is neither HDF5 nor binary GprMax 2 output. If it is GprMax's ASCII output, run the model again with binary output.`,
  );
}

/** Numbered A-scans of one model become one line. Numbered files of any other kind stay apart. */
async function read(file: NamedBytes, context: ReadContext): Promise<Channel[]> {
  const parts: Simulation[] = [];
  const failures: InputError[] = [];
  for (const each of [file, ...(context.series ?? [])]) {
    try {
      parts.push(await readSimulation(each, context));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push(error);
    }
  }
  if (parts.length === 0) throw failures[0];
  for (const { message } of failures) context.warn(`${message} It is left out.`);
  const shapeOf = (part: Simulation): string =>
    [part.traces, part.samples, part.intervalNs, part.receivers.length].join();
  if (parts[0].traces > 1 || parts.some((part) => shapeOf(part) !== shapeOf(parts[0])))
    return parts.flatMap((part) => channelsOf([part], context));
  const [from, to] = [parts[0], parts[parts.length - 1]].map(
    (part) => seriesPlace(part.file.name)?.number ?? 0,
  );
  if (to - from >= parts.length)
    context.warn(
      `${file.name}: only ${parts.length} of the A-scans numbered ${from} to ${to} are here, so the line has gaps.`,
    );
  return channelsOf(parts, context);
}

export const gprMaxReader: Reader = {
  format: "gprmax",
  title: "gprMax",
  extensions: ["out", "h5", "hdf5"],
  recognises: isHdf5,
  read,
};
export const gprMax2Reader: Reader = {
  format: "gprmax2",
  title: "GprMax 2",
  extensions: ["out", "sca"],
  recognises: isVersion2,
  read,
};

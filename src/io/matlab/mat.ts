import { greatest } from "d3-array";
import { InputError } from "../../data/errors.ts";
import { allocateSamples } from "../../data/samples.ts";
import { startsWith } from "../bytes/binary.ts";
import { fixedText } from "../bytes/text.ts";
import { isHdf5, withHdf5 } from "../gprmax/hdf5File.ts";
import { transposed } from "../matrix/transposed.ts";
import type { Channel, ReadContext, Reader } from "../reading/reader.ts";
import { guessedAxes, impdarAxes, type Lookup } from "./namedAxes.ts";
import { sizeOf, type Variable } from "./variables.ts";
import { readVersion5 } from "./version5.ts";
import { variablesOfGroup } from "./version73.ts";

const HDF5_AT = 512;
const MOST_NAMED = 8;
const MOST_CHANNELS = 64;

const recognises = (bytes: Uint8Array): boolean =>
  startsWith(bytes, "MATLAB ") && ["IM", "MI"].includes(fixedText(bytes, 126, 2));

const isMatrix = ({ shape }: Variable): boolean => shape.filter((count) => count > 1).length > 1;

const listed = (variables: readonly Variable[]): string =>
  variables
    .slice(0, MOST_NAMED)
    .map(({ name, shape }) => `${name} (${shape.join(" × ")})`)
    .join(", ");

function chosenMatrix(
  file: string,
  variables: readonly Variable[],
  { variable = "", warn }: ReadContext,
): Variable {
  const arrays = variables.filter((each) => sizeOf(each) > 1);
  if (arrays.length === 0)
    throw new InputError(
      `${file} holds no matrix of numbers. Save the line as a plain matrix, with a column for each trace.`,
    );
  const wanted = variable.trim();
  const matrices = arrays.some(isMatrix) ? arrays.filter(isMatrix) : arrays;
  const named = wanted
    ? arrays.find(({ name }) => name === wanted)
    : matrices.find(({ name }) => /^data$/i.test(name));
  if (wanted && !named)
    throw new InputError(
      `${file} has no matrix named "${wanted}". Set variable on Import to one of: ${listed(matrices)}.`,
    );
  // Of vectors of one length, the time axis is not the waveform.
  const chosen =
    named ??
    (greatest(
      matrices,
      (each) => sizeOf(each) - Number(/^(t|time|twtt?)$/i.test(each.name)) / 2,
    ) as Variable);
  const rivals = matrices.filter((each) => each !== chosen && sizeOf(each) >= sizeOf(chosen) / 2);
  if (!wanted && rivals.length > 0)
    warn(
      `${file}: ${chosen.name} is read, and not ${listed(rivals)}. Set variable on Import (or --variable) for another.`,
    );
  if (chosen.isComplex)
    throw new InputError(`${file}: ${chosen.name} is complex. Save its real part or its magnitude.`);
  if (chosen.shape.length > 3 || (chosen.shape[2] ?? 1) > MOST_CHANNELS)
    throw new InputError(
      `${file}: ${listed([chosen])} is not a line, or up to ${MOST_CHANNELS} channels of one. Save it as samples × traces, or samples × traces × channels.`,
    );
  return chosen;
}

function channelsOf(
  file: string,
  version: string,
  variables: readonly Variable[],
  context: ReadContext,
): Channel[] {
  const matrix = chosenMatrix(file, variables, context);
  const structure = matrix.name.replace(/[^.]*$/, "");
  const find: Lookup = (names, length) => {
    const [found] = names.flatMap((name) =>
      variables.filter(
        (each) =>
          each !== matrix &&
          !each.isComplex &&
          !isMatrix(each) &&
          sizeOf(each) === length &&
          each.name.toLowerCase() === structure.toLowerCase() + name,
      ),
    );
    return found ? { name: found.name, values: Float64Array.from(found.values()) } : null;
  };
  const [rows, columns = 1, pages = 1] = matrix.shape;
  const isImpdar = ["snum", "tnum", "dt"].every((name) => find([name], 1));
  const timesFit = (length: number): boolean => find(["t", "time", "twt", "twtt"], length) !== null;
  const { tracesIn = "auto" } = context;
  const byRows =
    tracesIn === "auto"
      ? rows === 1 || (!isImpdar && timesFit(columns) && !timesFit(rows))
      : tracesIn === "rows";
  const shape = byRows
    ? { traces: rows, samplesPerTrace: columns }
    : { traces: columns, samplesPerTrace: rows };
  const { fields, ...axes } = (isImpdar ? impdarAxes : guessedAxes)(file, find, shape, context);
  const header = [
    { name: "MAT version", value: version },
    { name: "Variable", value: listed([matrix]) },
    { name: "Traces in", value: byRows ? "rows" : "columns", assumed: !isImpdar },
    ...fields,
  ];
  const values = matrix.values();
  return Array.from({ length: pages }, (_, page) => {
    const data = allocateSamples(rows * columns);
    for (let at = 0; at < data.length; at++) data[at] = values[page * data.length + at];
    return { ...shape, data: byRows ? transposed(data, rows).data : data, ...axes, header };
  });
}

/** A matrix with a column for each trace. The pages of a third dimension are channels. */
export const matReader: Reader = {
  format: "mat",
  title: "MATLAB MAT",
  extensions: ["mat"],
  recognises,
  read(file, context) {
    const { name, bytes } = file;
    if (!recognises(bytes))
      throw new InputError(
        `${name} is truncated, or is not a MAT file of version 5 or later. Save it again with save -v7.`,
      );
    if (!isHdf5(bytes.subarray(HDF5_AT))) return channelsOf(name, "5", readVersion5(file), context);
    return withHdf5(file, (root) => channelsOf(name, "7.3", variablesOfGroup(file, root), context));
  },
};

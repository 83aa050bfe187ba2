// A ground-properties model as text: its settings as comments, and then a row for each node of its grid.
import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { gridOf } from "../../data/soilGrid.ts";
import {
  ATTRIBUTE_SETS,
  SOIL_NAMES,
  type SoilModel,
  type SoilProcessing,
  soilsOf,
} from "../../data/soilModel.ts";
import { attributesIn } from "../../physics/soil/attributes.ts";
import { processingFault } from "../../physics/soil/checkProcessing.ts";
import { encodeText, parseDecimal, textLines } from "../bytes/text.ts";
import { readNumberRows } from "../matrix/numberRows.ts";

const FORMAT = "groundwire-soil-model";
const VERSION = 1;
const PREPARED = "simulations.";
const NUMBERS = [
  "startNs",
  "stepNs",
  "samples",
  "lowCutMhz",
  "highCutMhz",
  "fromNs",
  "toNs",
  "taperMhz",
  "firstMhz",
  "lastMhz",
] as const;

export function writeSoilModel({
  origin,
  grid,
  processing,
  firingNs,
  values,
  preparation,
}: SoilModel): Uint8Array {
  const soils = soilsOf(grid);
  const labels = attributesIn(processing).map(({ label }) => label);
  const settings = [
    ...Object.entries({ format: FORMAT, version: VERSION, origin, nodes: soils.length, firingNs }),
    ...(["attributes", ...NUMBERS] as const).map((name) => [name, processing[name]]),
    ...Object.entries(preparation).map(([name, value]) => [PREPARED + name, value]),
  ].map(([name, value]) => `# ${name}: ${value}`.replace(/\p{Cc}/gu, " "));
  const rows = soils.map((soil, node) => [
    ...SOIL_NAMES.map((name) => soil[name]),
    ...values.subarray(node * labels.length, (node + 1) * labels.length),
  ]);
  const table = [[...SOIL_NAMES, ...labels], ...rows].map((row) => row.join("\t"));
  return encodeText(`${[...settings, ...table, "# end"].join("\n")}\n`);
}

export function readSoilModel(file: NamedBytes, warn: (message: string) => void): SoilModel {
  const refusal = (cause: string): InputError =>
    new InputError(`${file.name}: ${cause} Save the model again with Export soil model.`);
  // A spreadsheet may have quoted a line, and padded it with empty cells.
  const comments = textLines(file).flatMap(
    (line) => /^"?#\s*(.{0,400}?)[\s",;|]*$/.exec(line.slice(0, 2000))?.[1] ?? [],
  );
  const settings = new Map(
    comments.map((line) => [line.split(":")[0].trim(), line.slice(line.indexOf(":") + 1).trim()]),
  );
  if (settings.get("format") !== FORMAT)
    throw new InputError(
      `${file.name} is not a soil model saved by Groundwire. Build one from its simulations, with Import soil simulations and Soil model.`,
    );
  const number = (name: string): number => {
    const value = parseDecimal(settings.get(name) ?? "");
    if (Number.isNaN(value)) throw refusal(`its setting "${name}" is missing, or is not a number.`);
    return value;
  };
  if (number("version") > VERSION)
    throw new InputError(`${file.name} is a soil model of a later Groundwire. Update Groundwire to open it.`);
  const oneOf = <Option extends string>(name: string, options: readonly Option[]): Option => {
    const option = options.find((each) => each === settings.get(name));
    if (option === undefined) throw refusal(`its setting "${name}" must be one of: ${options.join(", ")}.`);
    return option;
  };
  const processing = {
    attributes: oneOf("attributes", Object.keys(ATTRIBUTE_SETS)),
    ...Object.fromEntries(NUMBERS.map((name) => [name, number(name)])),
  } as SoilProcessing;
  const fault = processingFault(processing);
  if (fault) throw refusal(fault);
  if (!settings.has("end")) throw refusal('it is truncated: its last line is not "# end".');

  const { values: cells, width, titles } = readNumberRows(file, warn);
  const [count, nodes] = [attributesIn(processing).length, number("nodes")];
  if (width !== 3 + count || cells.length !== nodes * width)
    throw refusal(
      `it has ${cells.length / width} rows of ${width} numbers, and needs ${nodes} of ${3 + count}.`,
    );
  const headings = [...SOIL_NAMES, ...attributesIn(processing).map(({ label }) => label)];
  const bare = (cells: readonly string[] = []): string => cells.join("").replace(/\W/g, "").toLowerCase();
  if (bare(titles.at(-1)) !== bare(headings))
    throw refusal(`its columns must be headed ${headings.slice(0, 4).join(", ")} and so on, in that order.`);
  const empty = cells.findIndex(Number.isNaN);
  if (empty >= 0) throw refusal(`row ${Math.floor(empty / width) + 1} of its table has an empty cell.`);
  const rows = Array.from({ length: nodes }, (_, row) => cells.subarray(row * width, (row + 1) * width));
  const { grid, order } = gridOf(
    rows.map(([permittivity, conductivityMsPerM, standoffCm]) => ({
      permittivity,
      conductivityMsPerM,
      standoffCm,
    })),
    file.name,
    (row) => `${file.name}, row ${row + 1}`,
  );
  const values = new Float64Array(nodes * count);
  for (const [node, row] of order.entries()) values.set(rows[row].subarray(3), node * count);
  const prepared = [...settings].filter(([name]) => name.startsWith(PREPARED));
  return {
    kind: "soil-model",
    origin: oneOf("origin", ["half-space", "simulations"]),
    grid,
    processing,
    firingNs: number("firingNs"),
    values,
    preparation: Object.fromEntries(prepared.map(([name, text]) => [name.slice(PREPARED.length), text])),
  };
}

import { InputError } from "../../data/errors.ts";
import { defineNode, port } from "../../graph/index.ts";
import { readNamedColumns } from "../../io/uxo/namedColumns.ts";
import { AS_ONE, slotParam } from "../sources/slot.ts";
import { onlyFile } from "./shared/sources.ts";

const STATIC = ["static1", "static2", "static3"];
const OPTIONAL = ["transient1", "transient2", "transient3", "gateUs"];

export const importLibrary = defineNode({
  type: "uxo-import-library",
  version: 1,
  title: "Import UXO library",
  category: "UXO",
  summary: "Reads known objects from a CSV with the columns name, static1, static2 and static3.",
  keywords: "alltem open load table ordnance types polarizabilities",
  guide: {
    use: "For Library match. The columns transient1 to transient3, gateUs and standard are optional. Groundwire comes with no library: invert known objects to make one.",
    risk: "Polarizabilities are relative to a calibration sphere. A library made with another sphere matches the wrong objects.",
    example: "uxo-library",
  },
  inputs: { fallback: port.optional(port.table({ label: "Without a file" })) },
  outputs: { table: port.table() },
  source: AS_ONE,
  params: { slot: slotParam("library") },
  run(_, __, { files, warn }) {
    const file = onlyFile(files, "library");
    const { rows, has, text, number } = readNamedColumns(file, ["name", ...STATIC], warn);
    const nameless = rows.find((row) => text(row, "name") === "");
    if (nameless)
      throw new InputError(
        `${file.name}, line ${nameless.line}, has no name. Give it one, or delete the row.`,
      );
    const numbers = [...STATIC, ...OPTIONAL.filter(has)].map((name) => ({
      name,
      values: rows.map((row) => number(row, name)).map((value) => (Number.isNaN(value) ? null : value)),
    }));
    const [names, ...standards] = ["name", "standard"]
      .filter(has)
      .map((name) => ({ name, values: rows.map((row) => text(row, name)) }));
    return { table: { kind: "table" as const, columns: [names, ...numbers, ...standards] } };
  },
});

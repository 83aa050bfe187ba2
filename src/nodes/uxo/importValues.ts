import { countOf } from "../../data/units.ts";
import { rowsWhere } from "../../data/uxoValues.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { isDefinition } from "../../io/uxo/recording.ts";
import { readValues } from "../../io/uxo/values.ts";
import { slotParam } from "../sources/slot.ts";
import { GATE_US } from "./shared/params.ts";
import { coilsPort, valuesPort } from "./shared/ports.ts";
import { coilsFor, onlyFile, WITH_COMPANIONS, warnOfMissing } from "./shared/sources.ts";

export const importValues = defineNode({
  type: "uxo-import-values",
  version: 1,
  title: "Import UXO values",
  category: "UXO",
  summary:
    "Reads extracted and calibrated values from a CSV with the columns xM, yM, channel, static and, if there is one, transient.",
  keywords: "alltem open load table",
  guide: {
    use: "For values that were extracted elsewhere. Rows and columns may be in any order. Lines are found from the positions, unless a column named line gives them.",
    risk: "The values must be free of background, calibrated alike in all channels, and positive in h1m over a steel ball.",
    example: "uxo-invert",
  },
  inputs: {
    fallback: port.optional({ ...valuesPort, label: "Without a file" }),
    coils: port.optional(coilsPort),
  },
  outputs: { values: valuesPort },
  source: WITH_COMPANIONS,
  params: {
    slot: slotParam("values"),
    gateUs: param.number({
      ...GATE_US,
      default: "auto",
      auto: true,
      help: "When the transient values were read. Only Library match needs it; automatic leaves it unknown.",
    }),
  },
  run({ coils }, { gateUs }, context) {
    const file = onlyFile(
      context.files.filter(({ name }) => !isDefinition(name)),
      "CSV of values",
    );
    const values = readValues(file, coilsFor(coils, context), context.warn);
    const filled = rowsWhere(
      values,
      (row) => !Number.isNaN(values.static[row]) || !Number.isNaN(values.transient[row]),
    );
    warnOfMissing(
      values.coilSet,
      new Set(filled.map((row) => values.coilSet.coils[values.coil[row]].name)),
      file.name,
      context.warn,
    );
    context.note("Read", `${countOf(filled.length, "row")} on ${countOf(new Set(values.line).size, "line")}`);
    return { values: { ...values, sha256: file.sha256, gateUs: gateUs === "auto" ? null : gateUs } };
  },
});

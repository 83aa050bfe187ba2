import { type NamedBytes, safeFileName } from "../../data/files.ts";
import type { ValueOf } from "../../data/value.ts";
import { defineNode, port, type RunContext } from "../../graph/index.ts";
import { writeTableCsv } from "../../io/tables/tableWriter.ts";
import { writeCalibration } from "../../io/uxo/calibration.ts";
import { writeDefinition } from "../../io/uxo/definition.ts";
import { writeChannels } from "../../io/uxo/recording.ts";
import { valuesTable } from "../../io/uxo/values.ts";
import { fileNameParam } from "../shared/fileName.ts";
import { channelsOf } from "./shared/channels.ts";

const KINDS = ["survey", "uxo-coils", "uxo-calibration", "uxo-values"] as const;

function filesOf(
  data: ValueOf<(typeof KINDS)[number]>,
  stem: string,
  warn: RunContext["warn"],
): NamedBytes[] {
  if (data.kind === "uxo-coils") return [{ name: `${stem}.def`, bytes: writeDefinition(data) }];
  if (data.kind === "uxo-calibration") return [{ name: `${stem}.cal`, bytes: writeCalibration(data) }];
  if (data.kind === "uxo-values") return [{ name: `${stem}.csv`, bytes: writeTableCsv(valuesTable(data)) }];
  const { coilSet, sections } = channelsOf(data, warn);
  return [...filesOf(coilSet, stem, warn), ...writeChannels(sections, stem, warn)];
}

export const exportAlltem = defineNode({
  type: "alltem-export",
  version: 1,
  title: "Export ALLTEM",
  category: "UXO",
  summary:
    "Writes coils as .def, a calibration as .cal, values as CSV, or waveforms as an SU file for each line and channel.",
  keywords: "uxo save download",
  guide: {
    use: "To keep a calibration for later surveys, or to hand data on. Waveforms are written with their coil definition.",
    risk: "SU and CSV keep neither the coordinate system nor the gate. A definition is found beside its data only under the name ALLTEM.def.",
    example: "uxo-calibration",
  },
  face: ["name"],
  inputs: { data: port.of(KINDS) },
  outputs: { files: port.files() },
  params: { name: fileNameParam("ALLTEM") },
  run({ data }, { name }, { warn }) {
    return { files: { kind: "files" as const, files: filesOf(data, safeFileName(name), warn) } };
  },
});

import { defineNode, port } from "../../graph/index.ts";
import { readCalibration } from "../../io/uxo/calibration.ts";
import { AS_ONE, slotParam } from "../sources/slot.ts";
import { calibrationPort } from "./shared/ports.ts";
import { onlyFile } from "./shared/sources.ts";

export const importCalibration = defineNode({
  type: "alltem-import-calibration",
  version: 1,
  title: "Import calibration",
  category: "UXO",
  summary: "Reads each ALLTEM channel's coefficients from a .cal file.",
  keywords: "uxo open load kmu ksig",
  guide: {
    use: "To apply an earlier calibration in UXO extract.",
    risk: "The file does not name its channels, so it must have been made with the same ALLTEM.def. One from another program may differ in scale or sign; calibrating again here avoids that.",
    example: "uxo-processing",
  },
  inputs: { fallback: port.optional({ ...calibrationPort, label: "Without a file" }) },
  outputs: { calibration: calibrationPort },
  source: AS_ONE,
  params: { slot: slotParam("calibration") },
  run(_, __, { files }) {
    return { calibration: readCalibration(onlyFile(files, ".cal file")) };
  },
});

import { port } from "../../../graph/index.ts";

export const coilsPort = port.of(["uxo-coils"], { label: "Coils" });
export const calibrationPort = port.of(["uxo-calibration"], { label: "Calibration" });
export const valuesPort = port.of(["uxo-values"], { label: "Values" });
export const targetsPort = port.of(["uxo-targets"], { label: "Targets" });

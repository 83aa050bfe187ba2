import { byResponse } from "../../data/uxo.ts";
import { defineNode, param } from "../../graph/index.ts";
import { calibrationPort } from "./shared/ports.ts";

const LIMITS = { min: -1e15, max: 1e15 };

export const alltemGains = defineNode({
  type: "alltem-gains",
  version: 1,
  title: "ALLTEM gains",
  category: "UXO",
  summary: "Gives each channel's calibration coefficients by hand.",
  keywords: "uxo kmu ksig cal calibration",
  guide: {
    use: "As the gains of a simulated instrument, or for coefficients that are known from elsewhere.",
    risk: "The rows go to the coils by their order alone.",
    example: "uxo-calibration",
  },
  inputs: {},
  outputs: { calibration: calibrationPort },
  params: {
    gains: param.list({
      label: "Gains",
      default: [],
      columns: {
        static: { label: "Kmu", default: 1, ...LIMITS },
        transient: { label: "Ksig", default: -1, ...LIMITS },
      },
      help: "A row for each coil combination, in the order of ALLTEM.def. 0 leaves a channel out. With no rows, all are 1 and −1.",
    }),
  },
  run(_, { gains }) {
    const vectors = byResponse((response) => gains.map((row) => row[response]));
    return {
      calibration: { kind: "uxo-calibration" as const, channels: null, origin: "typed" as const, ...vectors },
    };
  },
});

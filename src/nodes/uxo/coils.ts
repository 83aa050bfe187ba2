import { ALLTEM } from "../../data/uxo.ts";
import { defineNode } from "../../graph/index.ts";
import { lengthParam } from "./shared/params.ts";
import { coilsPort } from "./shared/ports.ts";

export const alltemCoils = defineNode({
  type: "alltem-coils",
  version: 1,
  title: "ALLTEM coils",
  category: "UXO",
  summary: "Gives ALLTEM's seven standard coil combinations.",
  keywords: "uxo def definition transmitter receiver cart",
  guide: {
    use: "To change the cart's height, or to export an ALLTEM.def that can be edited for other coils. Nodes with no coils wired in use these seven.",
    risk: "An error in the height goes straight into every depth.",
    example: "uxo-calibration",
  },
  inputs: {},
  outputs: { coils: coilsPort },
  params: {
    heightM: lengthParam(
      "Height",
      ALLTEM.coils[0].heightM,
      [0.55, 1.5],
      "Of the cube's centre above the ground.",
    ),
  },
  run(_, { heightM }) {
    return { coils: { ...ALLTEM, coils: ALLTEM.coils.map((coil) => ({ ...coil, heightM })) } };
  },
});

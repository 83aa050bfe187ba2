import { countOf } from "../../data/units.ts";
import { hasValues, profilesOf } from "../../data/uxoValues.ts";
import { defineNode, param } from "../../graph/index.ts";
import { pickAnomalies } from "../../physics/uxo/pick.ts";
import { isLong, SHORTEST_LEVELLED_M } from "../../physics/uxo/remainder.ts";
import { fileTieParam } from "../shared/fileTie.ts";
import { countParam } from "./shared/params.ts";
import { valuesPort } from "./shared/ports.ts";

const PLACE = { unit: "m", default: 0, min: -1e8, max: 1e8 };
const SIZE = { unit: "m", default: 2.2, min: 0.1, max: 100 };
const AUTOMATIC = { automatic: [true] };

export const uxoPick = defineNode({
  type: "uxo-pick",
  version: 1,
  title: "Anomaly picker",
  category: "UXO",
  summary:
    "Levels a survey's lines and puts a window over each anomaly, found by itself or drawn on the plan.",
  keywords: "uxo alltem detect targets windows level",
  guide: {
    formula: String.raw`E=\sqrt{\operatorname{mean}_c\,(d_c/\sigma_c)^2}`,
    symbols:
      "d is a station's value in channel c, less its line's median, and σ that channel's noise, from the steps between stations.",
    use: "Before UXO invert, on a survey with more than one target. The strongest anomaly is fitted and subtracted, and then the next is sought: first in the static values, then in the transient ones. Drag on the plan to add a window.",
    risk: "A target that is small or deep stays under the threshold, and two within about 1 m are taken as one. No pick does not mean no object. Where anomalies cover most of a line, levelling and the noise level are both wrong.",
    example: "uxo-processing",
  },
  face: ["threshold", "Windows"],
  inputs: { values: valuesPort },
  outputs: { values: valuesPort },
  params: {
    automatic: param.boolean({
      label: "Find anomalies",
      default: true,
      help: "Turn it off to keep only the windows that are drawn.",
    }),
    threshold: param.number({
      label: "Threshold",
      default: 3,
      min: 1,
      max: 1e6,
      slider: [2, 20],
      when: AUTOMATIC,
      help: "In standard deviations of the noise, as an RMS over the channels.",
    }),
    windowM: param.number({
      ...SIZE,
      label: "Window",
      slider: [1, 4],
      when: AUTOMATIC,
      help: "The side of the square that is inverted around each pick.",
    }),
    mostPicks: {
      ...countParam("Most picks", 200, 500, "It stops there, and warns that anomalies are left."),
      when: AUTOMATIC,
    },
    level: param.boolean({
      label: "Level the lines",
      default: true,
      help: "Subtracts each line's median in each channel, once the targets are taken out.",
    }),
    windows: param.marks({
      label: "Drawn windows",
      columns: {
        xM: { ...PLACE, label: "x" },
        yM: { ...PLACE, label: "y" },
        widthM: { ...SIZE, label: "Width" },
        heightM: { ...SIZE, label: "Length" },
      },
      help: "Each by its centre and size. Nothing more is picked within 1 m of its centre.",
    }),
    pickedOn: fileTieParam,
  },
  run(
    { values: survey },
    { automatic, threshold, windowM, mostPicks, level, windows },
    { warn, note, progress },
  ) {
    const profiles = profilesOf(survey, hasValues(survey.static) ? survey.static : survey.transient);
    const short = profiles.filter((rows) => !isLong(survey, rows)).length;
    if (level && short > 0)
      warn(`Lines under ${SHORTEST_LEVELLED_M} m long are not levelled, since an anomaly would fill them.`);
    const settings = {
      threshold: automatic ? threshold : null,
      mostPicks,
      windowM,
      level,
      drawn: windows.map(({ xM, yM, widthM, heightM }) => ({ xM, yM, widthM, heightM })),
    };
    const { values, cutShort } = pickAnomalies(survey, settings, progress);
    if (cutShort)
      warn(`Picking stopped at ${countOf(mostPicks, "pick")}, and more anomalies are left. Raise mostPicks.`);
    note("Windows", String(values.windows?.length));
    return { values };
  },
});

import { param } from "../../graph/index.ts";
import { withSettings } from "../shared/display.ts";
import { taperParams } from "./cosineTaper.ts";

export const compareParams = {
  rankBy: param.choice({
    label: "Rank by",
    default: "time",
    options: {
      time: "Time domain",
      envelope: "Envelope",
      spectrum: "Frequency domain",
      length: "Trace length",
    },
    help: "All four are listed, each as a share of the measured waveform's own size. The scale that is listed is this one's.",
  }),
  synchronise: param.choice({
    label: "Synchronise by",
    default: "correlation",
    options: { correlation: "Correlation", peak: "Positive peak", none: "Nothing" },
    help: "Only the simulated waveforms are moved, to a fraction of a sample.",
  }),
  polarity: param.choice({
    label: "Polarity",
    default: "same",
    options: { same: "As it is", inverted: "Inverted", auto: "Whichever correlates" },
    help: "Of the simulated waveforms, before they are synchronised.",
  }),
  scale: param.number({
    label: "Scale",
    default: "auto",
    auto: true,
    min: -1e30,
    max: 1e30,
    slider: [0, 10],
    help: "Multiplies the simulated waveforms. Automatic, or 0, is the best fit for each waveform and each measure.",
  }),
  windowed: param.boolean({
    label: "Cosine window",
    default: false,
    help: "Compares only a stretch of the measured waveform's time, as to leave out a late echo.",
  }),
  ...withSettings(taperParams, { when: { windowed: [true] } }),
};

import type { SoilParameter } from "../../data/soilModel.ts";
import { param } from "../../graph/index.ts";
import type { NumberParam } from "../../graph/params.ts";
import { TIME_NS } from "../waveforms/traces.ts";
import { planeParam, SOIL_LIMITS } from "./shared.ts";
import { scaleParam } from "./soilModel.ts";

function known(name: SoilParameter, slider: readonly [number, number]): NumberParam<number | "auto"> {
  return param.number({
    ...SOIL_LIMITS[name],
    default: "auto",
    auto: true,
    slider,
    help: "Automatic finds it for each trace. Give a value that was measured, to hold it fixed and narrow the others.",
  });
}

export const invertParams = {
  uncertainty: param.number({
    label: "Uncertainty",
    default: 0.1,
    min: 1e-4,
    max: 10,
    slider: [0.01, 0.5],
    log: true,
    help: "Noise, the simulation's error and the grid's, added in quadrature, as a share of the attributes' RMS. Every soil that fits this well is acceptable.",
  }),
  permittivity: known("permittivity", [1, 40]),
  conductivityMsPerM: known("conductivityMsPerM", [0, 100]),
  standoffCm: known("standoffCm", [0, 20]),
  scale: scaleParam,
  fiducial: param.boolean({
    label: "Shift by fiducial",
    default: false,
    help: "Moves each trace so that its first peak above the threshold lies at the model's firing time.",
  }),
  threshold: param.number({
    label: "Fiducial threshold",
    default: 0,
    min: 0,
    max: 1e30,
    slider: [0, 30_000],
    when: { fiducial: [true] },
    help: "In the recording's own amplitudes, before the scale. Set it well above the noise.",
  }),
  shiftNs: param.number({
    ...TIME_NS,
    label: "Time shift",
    default: 0,
    slider: [-20, 20],
    help: "Moves every trace later, after any fiducial shift.",
  }),
  detailTrace: param.number({
    label: "Details of trace",
    default: "auto",
    auto: true,
    min: 0,
    max: 1e7,
    slider: [0, 200],
    integer: true,
    help: "The trace, from 0, whose acceptable set, fit and steps are given. A click on the profile sets it. Automatic is the middle one.",
  }),
  plane: { ...planeParam, help: "The two parameters that the acceptable set is drawn over." },
};

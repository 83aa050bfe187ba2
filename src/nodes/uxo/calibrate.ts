import { InputError } from "../../data/errors.ts";
import { formatNumber } from "../../data/units.ts";
import { byResponse } from "../../data/uxo.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import type { NumberParam } from "../../graph/params.ts";
import { requireClear, responseOf } from "../../physics/uxo/response.ts";
import { staticOf, transientOf } from "../../physics/uxo/waveform.ts";
import { channelsOf, chooseGate, meanWaveforms } from "./shared/channels.ts";
import { coordinateParam, GATE_US } from "./shared/params.ts";
import { calibrationPort } from "./shared/ports.ts";
import { warnOfMissing } from "./shared/sources.ts";

/** Shares of the strongest channel's response to the sphere. */
const BLIND = 1e-6;
const FAINT = 0.01;

const size = (label: string, help: string): NumberParam<number> =>
  param.number({ label, default: 1, min: 1e-12, max: 1e12, slider: [0.1, 10], log: true, help });

export const alltemCalibrate = defineNode({
  type: "alltem-calibrate",
  version: 1,
  title: "ALLTEM calibration",
  category: "UXO",
  summary: "Finds each channel's gains from a recording of a steel sphere at a known place.",
  keywords: "uxo kmu ksig cal ball standard coefficient",
  guide: {
    formula: String.raw`K_\mu=\frac{S}{b_s\,G_1},\qquad K_\sigma=\frac{T}{b_t\,G_1}`,
    symbols:
      "S and T are the static and transient values of the mean waveform, G₁ the modelled response of a unit sphere, and b the sizes given to the sphere.",
    use: "Once the instrument has warmed up, on a recording from which the background has been removed. Polarizabilities are then relative to this sphere. Hold it off the cart's vertical axis to calibrate all seven channels.",
    risk: "The sphere is close to the coils, so a centimetre's error in its place changes the gains by several percent. On the axis, the two sideways channels see nothing, and get 0.",
    example: "uxo-calibration",
  },
  onShow: true,
  inputs: { section: port.survey() },
  outputs: { calibration: calibrationPort },
  params: {
    xM: coordinateParam("Sphere x", 0, [-1, 1], "East, in the same frame as the cube."),
    yM: coordinateParam("Sphere y", 0, [-1, 1], "North."),
    zM: coordinateParam(
      "Sphere z",
      1.5,
      [-1, 2],
      "Its centre's height above the ground. Measure it: the default is only an example.",
    ),
    cubeXM: coordinateParam(
      "Cube x",
      0,
      [-1, 1],
      "The centre of the coils. The traces' own positions are not used.",
    ),
    cubeYM: coordinateParam("Cube y", 0, [-1, 1], "North."),
    cubeZM: param.number({
      label: "Cube z",
      unit: "m",
      default: "auto",
      auto: true,
      min: -100,
      max: 100,
      slider: [0, 2],
      help: "Automatic is the cart's height in the coil definition.",
    }),
    staticSize: size("Static size", "The static polarizability that the sphere is given."),
    transientSize: size("Transient size", "The transient polarizability that it is given, at its own gate."),
    gateUs: param.number({
      ...GATE_US,
      default: "auto",
      auto: true,
      help: "After the peak. Automatic is where the RMS transient has sunk to 25 %.",
    }),
  },
  run({ section }, { xM, yM, zM, cubeXM, cubeYM, cubeZM, staticSize, transientSize, gateUs }, context) {
    const channels = channelsOf(section, context.warn);
    const { coilSet, timing } = channels;
    const means = meanWaveforms(channels);
    warnOfMissing(coilSet, new Set(means.keys()), "The recording", context.warn);
    if (cubeZM === "auto") context.derive("cubeZM", coilSet.coils[0].heightM);
    const coils = coilSet.coils.map((coil) => (cubeZM === "auto" ? coil : { ...coil, heightM: cubeZM }));
    const places = {
      x: Float64Array.from(coils, () => cubeXM),
      y: Float64Array.from(coils, () => cubeYM),
      coil: Int32Array.from(coils.keys()),
    };
    requireClear(places, coils, [xM, yM, zM]);
    const unit = responseOf(places, coils, { xM, yM, zM, tensor: [1, 1, 1, 0, 0, 0] });
    const strongest = Math.max(...unit.map(Math.abs));
    const shares = Array.from(unit, (response) => Math.abs(response) / strongest || 0);
    const names = coils.map(({ name }) => name);
    const blind = names.filter((_, coil) => shares[coil] < BLIND);
    if (blind.length > 0)
      context.warn(
        `A sphere there gives no response in ${blind.join(" and ")}, so their coefficients are 0 and they will not be used. Move it off the cart's axis.`,
      );
    const waveforms = names.map((name, coil) => (shares[coil] < BLIND ? undefined : means.get(name)));
    waveforms.forEach((waveform, coil) => {
      if (waveform && shares[coil] < FAINT)
        context.warn(
          `${names[coil]} sees the sphere at ${formatNumber(100 * shares[coil], 2)} % of the strongest channel, so its coefficients are sensitive to noise.`,
        );
    });
    const { lag } = chooseGate(
      waveforms.filter((waveform) => waveform !== undefined),
      channels,
      gateUs,
      context,
    );
    const gains = byResponse((response) =>
      waveforms.map((waveform, coil) => {
        if (!waveform) return 0;
        if (response === "static") return staticOf(waveform, timing) / (staticSize * unit[coil]) || 0;
        return lag === null ? 0 : transientOf(waveform, timing, lag) / (transientSize * unit[coil]) || 0;
      }),
    );
    if (gains.static.every((gain) => gain === 0))
      throw new InputError(
        "No channel has a response to the sphere. Check its place, and that the background removal has not taken the sphere out too.",
      );
    const origin = channels.sections.some(({ source }) => source) ? ("sphere" as const) : ("typed" as const);
    return { calibration: { kind: "uxo-calibration" as const, channels: names, origin, ...gains } };
  },
});

import { byResponse } from "../../data/uxo.ts";
import { defineNode, param } from "../../graph/index.ts";
import { seededRandom } from "../../physics/uxo/random.ts";
import { transientAt } from "../../physics/uxo/simulate.ts";
import { GATE_US } from "./shared/params.ts";
import { valuesPort } from "./shared/ports.ts";
import { noiseOn, offsetsOf, simulate, simulationInputs, simulationParams } from "./shared/simulation.ts";

export const uxoForward = defineNode({
  type: "uxo-forward",
  version: 1,
  title: "UXO forward model",
  category: "UXO",
  summary: "Simulates the static and transient values of an ALLTEM survey over some targets.",
  keywords: "alltem ordnance induction emi dipole simulate synthetic response",
  guide: {
    formula: String.raw`G=\big(D(r_-)-D(r_+)\big)^{\mathsf T}M\,h,\qquad D(r)=\frac{3(n\cdot\hat R)\hat R-n}{|R|^3}`,
    symbols:
      "h is the transmitter's field at the target, M the target's tensor, n the receivers' axis, and R runs from the target to a receiver at r.",
    use: "To see what a target looks like in each channel, to plan a line spacing, or to test an inversion. For waveforms, use UXO waveform model.",
    risk: "The inversion fits this very model, so it does better on these data than on real ones. Soil, tilt, position errors and the receivers' size are left out.",
    example: "uxo-invert",
  },
  inputs: simulationInputs,
  outputs: { values: valuesPort },
  params: {
    ...simulationParams,
    gateUs: param.number({ ...GATE_US, default: 500, help: "When the transient is read, after the peak." }),
  },
  run(inputs, settings) {
    const { coilSet, readings, clean } = simulate(inputs, settings);
    const { normal } = seededRandom(settings.seed);
    const noisy = byResponse((response) => {
      const exact = response === "static" ? clean.static : transientAt(clean, settings.gateUs);
      const noise = noiseOn(exact, settings);
      const offsets = offsetsOf(settings, coilSet.coils.length, normal);
      return exact.map(
        (value, row) => value + offsets[readings.line[row]][readings.coil[row]] + noise * normal(),
      );
    });
    const rest = { coilSet, crs: null, gateUs: settings.gateUs, windows: null };
    return { values: { kind: "uxo-values" as const, ...readings, ...noisy, ...rest } };
  },
});

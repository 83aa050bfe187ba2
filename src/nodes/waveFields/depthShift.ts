import { formatNumber } from "../../data/units.ts";
import { defineNode, param } from "../../graph/index.ts";
import { shiftDepth } from "../../physics/antenna/depthShift.ts";
import { echoTiming } from "../../physics/antenna/reception.ts";
import { checkDamping } from "./echo.ts";
import { CATEGORY, DEPTH, groundOf, spectraPort } from "./shared.ts";

export const depthShift = defineNode({
  type: "depth-shift",
  version: 1,
  title: "3-D depth shift",
  category: CATEGORY,
  summary: "Moves an antenna's field to another depth, with the ground's loss and dispersion.",
  keywords: "wave field propagate continuation extrapolate 3d antenna",
  guide: {
    formula: String.raw`A(z+\Delta z)=A(z)\,e^{-ik_z\Delta z}\qquad k_z=\sqrt{k^2-k_x^2-k_y^2}`,
    symbols: "A is the TE or the TM spectrum, and k the ground's complex wavenumber at each frequency.",
    use: "To see the footprint and the pulse at a depth that the simulation did not reach.",
    risk: "The ground must be uniform all the way. Going up magnifies noise, so fine detail is limited and does not come back.",
    example: "system-response",
  },
  inputs: { spectra: spectraPort },
  outputs: { spectra: spectraPort },
  params: {
    depthM: param.number({
      ...DEPTH,
      label: "To depth",
      default: 1,
      wire: true,
      help: "Below the surface, and not from the field's present depth.",
    }),
  },
  async run({ spectra }, { depthM }, { split, warn, note }) {
    const ground = groundOf(spectra);
    const { velocityMPerNs, firedNs, endNs, periodNs } = echoTiming(spectra, ground);
    if (firedNs + depthM / velocityMPerNs + periodNs > endNs)
      warn(
        `The pulse reaches ${depthM} m after the field ends, at ${formatNumber(endNs, 3)} ns. Lengthen windowNs on TE and TM spectra.`,
      );
    if (depthM < spectra.depthM)
      warn("Going up cannot restore the fine detail that had faded on the way down.");
    checkDamping(spectra, warn);
    note(
      "Shift",
      `${formatNumber(Math.abs(depthM - spectra.depthM), 3)} m ${depthM < spectra.depthM ? "up" : "down"}`,
    );
    return { spectra: await shiftDepth(split, spectra, ground, depthM) };
  },
});

import type { Material, Medium } from "../data/medium.ts";
import { formatNumber } from "../data/units.ts";
import { attenuationDbPerM, phaseVelocityMPerNs } from "../physics/material.ts";
import type { ChartSpec } from "./chartFrame.ts";

/** The band of radar antennas, 10 to 3000 MHz. */
const FREQUENCIES_MHZ = Array.from({ length: 81 }, (_, step) => 10 * 300 ** (step / 80));

const QUANTITIES: Record<string, (material: Material, frequencyMhz: number) => number> = {
  "Velocity (m/ns)": phaseVelocityMPerNs,
  "Attenuation, one way (dB/m)": attenuationDbPerM,
};

function chartOf({ layers }: Medium, yTitle: string): ChartSpec {
  let topM = 0;
  const curves = layers.map(({ material, thicknessM }) => {
    const label = layers.length > 1 ? `From ${formatNumber(topM, 3)} m` : undefined;
    topM += thicknessM;
    return { label, x: FREQUENCIES_MHZ, y: FREQUENCIES_MHZ.map((mhz) => QUANTITIES[yTitle](material, mhz)) };
  });
  // From zero, so that slight dispersion looks slight; with room above for the legend.
  const highest = Math.max(...curves.flatMap(({ y }) => y)) || 1;
  const yRange = [-0.02 * highest, (layers.length > 1 ? 1.4 : 1.1) * highest] as const;
  return { xTitle: "Frequency (MHz)", yTitle, curves, logX: true, yRange };
}

export const mediumCharts = (medium: Medium): ChartSpec[] =>
  Object.keys(QUANTITIES).map((title) => chartOf(medium, title));

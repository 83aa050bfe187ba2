import { traceOf } from "../data/section.ts";
import { describeSoil, type SoilModelValue, soilsOf } from "../data/soilModel.ts";
import { roundTo } from "../data/units.ts";
import { spreadIndices } from "../dsp/statistics/statistics.ts";
import { attributesIn } from "../physics/soil/attributes.ts";
import type { ChartSpec } from "./chartFrame.ts";

const SHOWN = 5;

/** A few soils from one corner of the grid to the other: their waveforms, or their attributes. */
export function soilChart(value: SoilModelValue): ChartSpec {
  const soils = soilsOf(value.grid);
  const labelled = (curveOf: (node: number) => { x: number[]; y: ArrayLike<number> }): ChartSpec["curves"] =>
    spreadIndices(soils.length, SHOWN).map((node) => {
      const label = describeSoil({ ...soils[node], permittivity: roundTo(soils[node].permittivity, 3) });
      return { ...curveOf(node), label };
    });
  if (value.kind === "soil-library") {
    const { axis, samplesPerTrace } = value.waveforms;
    const x = Array.from({ length: samplesPerTrace }, (_, i) => axis.start + i * axis.step);
    const curves = labelled((node) => ({ x, y: traceOf(value.waveforms, node) }));
    return { xTitle: "Time (ns)", yTitle: "Amplitude", curves, legendAbove: true };
  }
  const x = attributesIn(value.processing).map((_, j) => j + 1);
  const curves = labelled((node) => ({
    x,
    y: value.values.subarray(node * x.length, (node + 1) * x.length),
  }));
  return { xTitle: "Attribute", yTitle: "Value", curves, legendAbove: true };
}

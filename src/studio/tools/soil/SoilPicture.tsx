import { type ReactNode, useMemo } from "react";
import { traceOf } from "../../../data/section.ts";
import { describeSoil, type SoilModelValue, soilsOf } from "../../../data/soilModel.ts";
import { roundTo } from "../../../data/units.ts";
import { spreadIndices } from "../../../dsp/statistics/statistics.ts";
import type { ChartSpec } from "../../../figures/chartFrame.ts";
import { attributesIn } from "../../../physics/soil/attributes.ts";
import { ChartView } from "../../../viewers/chartView.ts";
import { ViewHost } from "../../dock/ViewHost.tsx";
import { useFigureTheme } from "../../state/theme.ts";

const SHOWN = 5;

/** A few soils from one corner of the grid to the other: their waveforms, or their attributes. */
function chartOf(value: SoilModelValue): ChartSpec {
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
    return { xTitle: "Time (ns)", yTitle: "Amplitude", curves };
  }
  const x = attributesIn(value.processing).map((_, j) => j + 1);
  const curves = labelled((node) => ({
    x,
    y: value.values.subarray(node * x.length, (node + 1) * x.length),
  }));
  return { xTitle: "Attribute", yTitle: "Value", curves };
}

export function SoilPicture({ value, small }: { value: SoilModelValue; small?: boolean }): ReactNode {
  const theme = useFigureTheme();
  const chart = useMemo((): ChartSpec => {
    const spec = chartOf(value);
    if (!small) return { ...spec, legendAbove: true };
    return { ...spec, curves: spec.curves.map(({ x, y }) => ({ x, y })) };
  }, [value, small]);
  return (
    <ViewHost
      view={ChartView}
      props={{ chart, theme, bare: small }}
      role="img"
      aria-label={`${chart.yTitle} against ${chart.xTitle}, for a few of the soils`}
    />
  );
}

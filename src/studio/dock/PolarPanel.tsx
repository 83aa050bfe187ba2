import { type ReactNode, useState } from "react";
import { formatNumber } from "../../data/units.ts";
import type { PolarSpec } from "../../figures/polarFrame.ts";
import { PolarView } from "../../viewers/polarView.ts";
import { Readings } from "./Readings.tsx";
import { ViewHost } from "./ViewHost.tsx";

export function PolarPanel({ polar }: { polar: PolarSpec }): ReactNode {
  const [cursor, onCursor] = useState<number | null>(null);
  const reading = (amplitude: number): string =>
    polar.inDb ? `${formatNumber(20 * Math.log10(amplitude), 3)} dB` : amplitude.toFixed(3);
  const readings = cursor !== null && [
    { label: "Angle", text: `${polar.curves[0].x[cursor]}°` },
    ...polar.curves.map(({ label = "", y }) => ({ label, text: reading(y[cursor]) })),
  ];
  return (
    <>
      <ViewHost
        view={PolarView}
        props={{ polar, cursor, onCursor }}
        label="Polar plot of amplitude by angle"
        keys="The left and right arrow keys move the readout."
      />
      <div className="readout">
        {readings ? <Readings of={readings} /> : <span>Point at an angle to read it.</span>}
      </div>
    </>
  );
}

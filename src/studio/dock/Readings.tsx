import type { ReactNode } from "react";
import type { Reading } from "../../viewers/crosshair.ts";

/** The values under a crosshair, for a pane's readout. */
export function Readings({ of }: { of: readonly Reading[] }): ReactNode {
  return of.map(({ label, text }, index) => (
    <span key={index}>
      {label} <b data-readout={label}>{text}</b>
    </span>
  ));
}

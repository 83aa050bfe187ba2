import type { Section } from "../../data/section.ts";
import type { WriteContext } from "../writer.ts";
import { intervalField } from "./interval.ts";
import { AT, TRID_DEPTH } from "./traceHeader.ts";
import { writeTraces } from "./writeTraces.ts";

export function writeSu(section: Section, { byteOrder, warn }: WriteContext): Uint8Array {
  const { axis, columns, traces } = section;
  const little = byteOrder === "little";
  const distanceM = columns.distanceM ?? new Float64Array(traces);
  const step = (distanceM[traces - 1] - distanceM[0]) / (traces - 1) || 0;
  // An uneven line has no d2, and each trace's own distance in f2.
  const even = distanceM.every(
    (at, trace) => Math.abs(at - distanceM[0] - trace * step) <= 1e-4 * Math.abs(step),
  );
  return writeTraces(section, {
    offset: 0,
    little,
    intervalField: intervalField(axis, warn).value,
    warn,
    finishHeader(view, header, trace) {
      if (axis.domain === "depth" || axis.domain === "elevation")
        view.setInt16(header + AT.trid, TRID_DEPTH, little);
      if (axis.domain !== "sample") {
        view.setFloat32(header + AT.d1, axis.step, little);
        view.setFloat32(header + AT.f1, axis.start, little);
      }
      view.setFloat32(header + AT.d2, even ? step : 0, little);
      view.setFloat32(header + AT.f2, distanceM[even ? 0 : trace], little);
      view.setInt32(header + AT.ntr, traces, little);
      view.setInt16(header + AT.mark, columns.mark[trace], little);
    },
  });
}

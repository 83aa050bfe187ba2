import type { Section } from "../../data/section.ts";
import type { WriteContext } from "../writing/writer.ts";
import { coordinateUnitM } from "./coordinateWriter.ts";
import { intervalField } from "./interval.ts";
import { AT, exactStepM, TRID_DEPTH } from "./traceHeader.ts";
import { writeTraces } from "./writeTraces.ts";

export function writeSu(section: Section, { byteOrder, warn }: WriteContext): Uint8Array {
  const { axis, columns, traces } = section;
  const little = byteOrder === "little";
  const distanceM = columns.distanceM ?? new Float64Array(traces);
  const step = exactStepM(distanceM);
  if (coordinateUnitM(section) !== 1)
    warn(
      "SU states no unit, and these coordinates may not be in metres. Write SEG-Y, which names their system.",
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
      view.setFloat32(header + AT.d2, step, little);
      // An uneven line has no d2, and each trace's own distance in f2.
      view.setFloat32(header + AT.f2, distanceM[step ? 0 : trace], little);
      view.setInt32(header + AT.ntr, traces, little);
      view.setInt16(header + AT.mark, columns.mark[trace], little);
    },
  });
}

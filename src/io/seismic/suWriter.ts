import type { Section } from "../../data/section.ts";
import { evenSpacingM } from "../../data/spacing.ts";
import type { WriteContext } from "../writer.ts";
import { intervalField } from "./interval.ts";
import { AT, TRID_DEPTH } from "./traceHeader.ts";
import { writeTraces } from "./writeTraces.ts";

export function writeSu(section: Section, { byteOrder, warn }: WriteContext): Uint8Array {
  const { axis, columns, traces } = section;
  const little = byteOrder === "little";
  const startM = columns.distanceM?.[0] ?? 0;
  const spacingM = (evenSpacingM(section) ?? 0) * Math.sign((columns.distanceM?.[traces - 1] ?? 0) - startM);
  return writeTraces(section, {
    offset: 0,
    little,
    intervalField: intervalField(axis, warn).value,
    finishHeader(view, header, trace) {
      if (axis.domain === "depth" || axis.domain === "elevation")
        view.setInt16(header + AT.trid, TRID_DEPTH, little);
      if (axis.domain !== "sample") {
        view.setFloat32(header + AT.d1, axis.step, little);
        view.setFloat32(header + AT.f1, axis.start, little);
      }
      view.setFloat32(header + AT.d2, spacingM, little);
      view.setFloat32(header + AT.f2, startM, little);
      view.setInt32(header + AT.ntr, traces, little);
      view.setInt16(header + AT.mark, columns.mark[trace], little);
    },
  });
}

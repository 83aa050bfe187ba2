import type { Section } from "../../data/section.ts";
import { METRES_PER_FOOT } from "../../data/units.ts";
import { viewOf } from "../bytes/binary.ts";
import type { WriteContext } from "../writing/writer.ts";
import { coordinateUnitM, divisorFor, isInFeet } from "./coordinateWriter.ts";
import { intervalField } from "./interval.ts";
import { BINARY, BYTE_ORDER_MARK, FILE_HEADER_BYTES } from "./segyLayout.ts";
import { TEXT_BYTES, writeText } from "./segyText.ts";
import { SEGY_AT } from "./traceHeader.ts";
import { writeTraces } from "./writeTraces.ts";

const IEEE_FLOAT = 5;
const [UNSTATED, METRES, FEET] = [0, 1, 2];

/** Revision 2, with the facts that have no field and the processing history in the text header. */
export function writeSegy(section: Section, { byteOrder, warn }: WriteContext): Uint8Array {
  const little = byteOrder === "little";
  const interval = intervalField(section.axis, warn);
  const [text, ...extended] = writeText(section, interval.unit);
  const { distanceM, mark } = section.columns;
  const divisor = distanceM ? divisorFor([distanceM]) : 1;
  const unitM = coordinateUnitM(section);
  const lengthUnit = isInFeet(section) ? FEET : unitM === 1 ? METRES : UNSTATED;
  if (lengthUnit === UNSTATED)
    warn(
      "SEG-Y declares only metres or feet, and these coordinates are not known to be in either, so no unit is declared. Elevations are in metres.",
    );
  const bytes = writeTraces(section, {
    offset: FILE_HEADER_BYTES + extended.length * TEXT_BYTES,
    little,
    intervalField: interval.value,
    midpointAt: SEGY_AT.cdpX,
    elevationUnitM: lengthUnit === FEET ? METRES_PER_FOOT : 1,
    warn,
    finishHeader(view, header, trace) {
      view.setInt16(header + SEGY_AT.mark, mark[trace], little);
      if (!distanceM) return;
      view.setInt32(header + SEGY_AT.shotpoint, Math.round(distanceM[trace] * divisor), little);
      view.setInt16(header + SEGY_AT.shotpointScalar, -divisor, little);
    },
  });
  bytes.set(text);
  for (const [index, block] of extended.entries()) bytes.set(block, FILE_HEADER_BYTES + index * TEXT_BYTES);
  const view = viewOf(bytes);
  const words = [
    [BINARY.interval, interval.value],
    [BINARY.samples, section.samplesPerTrace],
    [BINARY.format, IEEE_FLOAT],
    [BINARY.lengthUnit, lengthUnit],
    [BINARY.fixedLength, 1],
    [BINARY.extendedTexts, extended.length],
  ];
  for (const [at, value] of words) view.setUint16(at, value, little);
  view.setFloat64(BINARY.exactInterval, interval.exact, little);
  view.setUint32(BINARY.byteOrder, BYTE_ORDER_MARK, little);
  view.setBigUint64(BINARY.traces, BigInt(section.traces), little);
  bytes[BINARY.revision] = 2;
  return bytes;
}

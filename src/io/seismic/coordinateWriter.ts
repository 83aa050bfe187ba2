import { InputError } from "../../data/errors.ts";
import type { Section } from "../../data/section.ts";
import { GEOGRAPHIC_CRS, headings } from "../../data/track.ts";
import { METRES_PER_FOOT } from "../../data/units.ts";
import { linearUnitM } from "../position/projection.ts";
import { AT } from "./traceHeader.ts";

/** The finest divisor that keeps every value in 32 bits. UTM northings overflow in millimetres. */
export function divisorFor(columns: Float64Array[]): number {
  const largest = Math.max(
    ...columns.map((column) => column.reduce((top, at) => Math.max(top, Math.abs(at) || 0), 0)),
  );
  const divisor = [10000, 1000, 100, 10, 1].find((each) => largest * each < 2 ** 31 - 1);
  if (!divisor)
    throw new InputError(`A coordinate of ${largest} m does not fit a trace header. Check the positions.`);
  return divisor;
}

/** Metres in the unit of a section's coordinates; NaN if their system is not known. Degrees go with heights in metres. */
export const coordinateUnitM = ({ crs, columns }: Section): number =>
  columns.x && crs !== GEOGRAPHIC_CRS ? (linearUnitM(crs) ?? NaN) : 1;

/** The formats know one foot. The survey feet of America and India differ from it by a few parts in a million. */
export const isInFeet = (section: Section): boolean =>
  Math.abs(coordinateUnitM(section) / METRES_PER_FOOT - 1) < 1e-4;

/** Returns what fills in one trace header's coordinates. Without a place, x is the distance along the line. */
export function coordinateWriter(
  section: Section,
  little: boolean,
  { midpointAt, elevationUnitM = 1 }: { midpointAt?: number; elevationUnitM?: number },
): (view: DataView, header: number, trace: number) => void {
  const { columns } = section;
  const zeros = new Float64Array(section.traces);
  const inDegrees = section.crs === GEOGRAPHIC_CRS && columns.x !== null;
  const [x, y] = [columns.x ?? columns.distanceM ?? zeros, columns.y ?? zeros].map((column) =>
    inDegrees ? column.map((degrees) => degrees * 3600) : column,
  );
  const half =
    inDegrees || x === zeros
      ? 0
      : (section.acquisition.antennaSeparationM ?? 0) / 2 / (coordinateUnitM(section) || 1);
  const directions = headings(x, y);
  const moved = (column: Float64Array, axis: 0 | 1, by: number): Float64Array =>
    column.map((at, trace) => at + by * directions[trace][axis]);
  const fields: [number, Float64Array][] = [
    [AT.sx, moved(x, 0, -half)],
    [AT.sy, moved(y, 1, -half)],
    [AT.gx, moved(x, 0, half)],
    [AT.gy, moved(y, 1, half)],
  ];
  if (midpointAt !== undefined) fields.push([midpointAt, x], [midpointAt + 4, y]);
  const divisor = divisorFor(fields.map(([, column]) => column));
  const z = (columns.z ?? zeros).map((at) => at / elevationUnitM);
  const zDivisor = divisorFor([z]);
  return (view, header, trace) => {
    for (const [at, column] of fields)
      view.setInt32(header + at, Math.round(column[trace] * divisor), little);
    for (const at of [AT.gelev, AT.selev])
      view.setInt32(header + at, Math.round(z[trace] * zDivisor), little);
    view.setInt16(header + AT.scalco, -divisor, little);
    view.setInt16(header + AT.scalel, -zDivisor, little);
    view.setInt16(header + AT.counit, inDegrees ? 2 : 1, little);
  };
}

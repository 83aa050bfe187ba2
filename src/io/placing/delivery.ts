// Plans are worked in true metres. These put what leaves into the client's system, whatever its unit and axes.
import { InputError } from "../../data/errors.ts";
import { allocateSamples } from "../../data/samples.ts";
import { roundTo } from "../../data/units.ts";
import { boundsOf, cellCentre, checkVolumeSize, type PlanFeatures, type Volume } from "../../data/volume.ts";
import { shortName } from "../crs/system.ts";
import { converter, isGeographic, metresPerUnit, parseCrs } from "../position/projection.ts";

/** The system that an export's `crs` parameter means; null for a local grid. */
export function deliveryCrs(
  given: string,
  own: string | null,
  original: string | undefined,
  warn: (message: string) => void,
): string | null {
  if (given === "auto") return own && (original ?? own);
  const crs = parseCrs(given, warn);
  if (!own)
    throw new InputError(
      `This is a local grid, so it cannot be put in ${shortName(crs)}. Give Survey layout two corners and their crs.`,
    );
  if (isGeographic(crs))
    throw new InputError(
      `${shortName(crs)} is in degrees. Set crs to a projection, or write KMZ or GeoJSON.`,
    );
  return crs;
}

/**
 * The volume on a grid of the same fineness along the axes of `crs`, by bilinear interpolation.
 * It is only for writing: its cell and corner are in that system's unit.
 */
export function volumeIn(volume: Volume, crs: string | null, progress?: (share: number) => void): Volume {
  if (!volume.crs || !crs || crs === volume.crs) return volume;
  const [out, back] = [converter(volume.crs, crs), converter(crs, volume.crs)];
  const { west, east, south, north } = boundsOf(volume);
  const corners = [out(west, south), out(east, south), out(east, north), out(west, north)];
  const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
  const cell = roundTo(volume.cellM / Math.max(...metresPerUnit(crs, xs[0], ys[0])), 3);
  const [columns, rows] = [xs, ys].map((at) => Math.ceil((Math.max(...at) - Math.min(...at)) / cell));
  const grid = {
    columns,
    rows,
    crs,
    cellM: cell,
    westM: Math.min(...xs) + cell / 2,
    northM: Math.max(...ys) - cell / 2,
  };
  const { levels } = volume;
  checkVolumeSize(grid, levels, "Put a Slices node before this, or write one slice.");

  const data = allocateSamples(columns * rows * levels).fill(NaN);
  const source = (column: number, row: number): number | null =>
    column >= 0 && column < volume.columns && row >= 0 && row < volume.rows
      ? (row * volume.columns + column) * levels
      : null;
  for (let cellIndex = 0; cellIndex < columns * rows; cellIndex++) {
    if (cellIndex % 4096 === 0) progress?.(cellIndex / (columns * rows));
    const [x, y] = back(...cellCentre(grid, cellIndex % columns, Math.floor(cellIndex / columns)));
    const [column, row] = [(x - volume.westM) / volume.cellM, (volume.northM - y) / volume.cellM];
    const nearest = source(Math.round(column), Math.round(row));
    if (nearest === null) continue;
    const around = [0, 1, 2, 3].flatMap((corner) => {
      const [c, r] = [Math.floor(column) + (corner & 1), Math.floor(row) + (corner >> 1)];
      const at = source(c, r);
      return at === null ? [] : { at, weight: (1 - Math.abs(column - c)) * (1 - Math.abs(row - r)) };
    });
    for (let level = 0; level < levels; level++) {
      // Empty cells neither spread nor shrink.
      if (Number.isNaN(volume.data[nearest + level])) continue;
      let [sum, total] = [0, 0];
      for (const { at, weight } of around) {
        if (Number.isNaN(volume.data[at + level])) continue;
        sum += weight * volume.data[at + level];
        total += weight;
      }
      data[cellIndex * levels + level] = sum / total;
    }
  }
  return { ...volume, ...grid, data, lines: undefined, features: undefined };
}

/** Only for writing: the places are in the unit of `crs`. */
export function featuresIn(marked: PlanFeatures, crs: string | null): PlanFeatures {
  if (!marked.crs || !crs || crs === marked.crs) return marked;
  const convert = converter(marked.crs, crs);
  const features = marked.features.map((each) => ({
    ...each,
    places: each.places.map(([x, y]) => convert(x, y)),
  }));
  return { ...marked, crs, features };
}

import { axisValue, DOMAIN_UNITS } from "../../data/section.ts";
import { cellCentre, type Volume } from "../../data/volume.ts";
import { viewOf } from "../bytes/binary.ts";
import { encodeText } from "../bytes/text.ts";
import { tidyMetres } from "./textGrids.ts";

/** Legacy binary structured points. z points up: it is the elevation, or minus the time or depth, times `zScale`. */
export function writeVtk(volume: Volume, zScale: number): Uint8Array {
  const { columns, rows, levels, cellM, axis, data } = volume;
  const up = axis.domain === "elevation" ? zScale : -zScale;
  const rises = up * axis.step > 0;
  const origin = [
    ...cellCentre(volume, 0, rows - 1).map(tidyMetres),
    up * axisValue(axis, rises ? 0 : levels - 1),
  ];
  const head = encodeText(
    [
      "# vtk DataFile Version 3.0",
      `x and y in m; z is ${up} * ${axis.domain} in ${DOMAIN_UNITS[axis.domain]}`,
      "BINARY",
      "DATASET STRUCTURED_POINTS",
      `DIMENSIONS ${columns} ${rows} ${levels}`,
      `ORIGIN ${origin.join(" ")}`,
      `SPACING ${cellM} ${cellM} ${Math.abs(up * axis.step)}`,
      `POINT_DATA ${data.length}`,
      `SCALARS ${volume.quantity.label.replace(/\W+/g, "_")} float 1`,
      "LOOKUP_TABLE default\n",
    ].join("\n"),
  );
  const bytes = new Uint8Array(head.length + data.byteLength + 1);
  bytes.set(head);
  bytes.set(encodeText("\n"), bytes.length - 1);
  const view = viewOf(bytes);
  for (let cell = 0; cell < columns * rows; cell++) {
    const point = (rows - 1 - Math.floor(cell / columns)) * columns + (cell % columns);
    for (let level = 0; level < levels; level++) {
      const layer = rises ? level : levels - 1 - level;
      view.setFloat32(head.length + 4 * (layer * columns * rows + point), data[cell * levels + level]);
    }
  }
  return bytes;
}

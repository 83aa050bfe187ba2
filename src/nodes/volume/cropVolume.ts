import { InputError } from "../../data/errors.ts";
import type { Table } from "../../data/table.ts";
import { boundsOf, type Volume } from "../../data/volume.ts";
import { cellsKept, keepCells } from "../../dsp/volume/outlines.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { type Boundary, boundariesOf } from "../../io/position/bln.ts";
import { tableName } from "../../io/position/positions.ts";
import { projectTrack } from "../../io/position/projection.ts";
import { cornersParam, drawingParam, drawnOnParam, drawnPlaces } from "./drawn.ts";

function inVolumeCrs(table: Table, { crs }: Volume): Table {
  if (!table.crs || table.crs === crs) return table;
  if (!crs)
    throw new InputError(
      `${tableName(table)} is in ${table.crs}, but the volume is a local grid. Give Survey layout two corners.`,
    );
  const [x, y] = ["x", "y"].map((name) =>
    Float64Array.from(table.columns.find((column) => column.name === name)?.values ?? [], Number),
  );
  const track = projectTrack({ x, y }, table.crs, crs);
  const columns = table.columns.map((column) =>
    column.name === "x" || column.name === "y" ? { ...column, values: [...track[column.name]] } : column,
  );
  return { ...table, columns, crs };
}

export const cropVolume = defineNode({
  type: "crop-volume",
  version: 1,
  title: "Crop plan",
  category: "Volume",
  summary: "Empties the cells outside or inside a polygon that is drawn, or read from a Surfer .bln file.",
  keywords: "blank mask clip boundary polygon bln surfer slices volume",
  guide: {
    use: "To keep to a plot's boundary, or to blank a manhole or a tree. Select the node and click the corners, or wire an Import table that holds a .bln file.",
    risk: "Crop after migrating, which needs the flanks that lie outside. What is blanked was surveyed, but looks as if it was not.",
    example: "depth-slices",
  },
  face: ["Kept"],
  inputs: { volume: port.of(["volume"]), boundary: port.optional(port.table({ label: "Boundary" })) },
  outputs: { volume: port.of(["volume"]) },
  params: {
    keep: param.choice({
      label: "Keep",
      default: "inside",
      options: { inside: "The inside", outside: "The outside" },
      help: "For the drawn polygon and a plain table. A .bln file says for itself: flag 0 keeps the inside, and 1 blanks it.",
    }),
    polygon: cornersParam("Polygon", "Click its corners on the plan. A cell is inside if its centre is."),
    drawnOn: drawnOnParam,
    drawing: drawingParam,
  },
  run({ volume, boundary }, { keep, polygon, drawnOn, drawing }, { warn, note }) {
    const keepsInside = keep === "inside";
    const outlines: Boundary[] = boundary
      ? boundariesOf(inVolumeCrs(boundary, volume), keepsInside, warn)
      : [];
    const corners = drawnPlaces(volume, { rows: polygon, drawing, drawnOn }, "polygon", warn);
    if (corners.length >= 3) outlines.push({ corners, keepsInside });
    else if (corners.length > 0) warn("A polygon needs three corners, so this one is skipped.");
    if (outlines.length === 0) {
      note("Kept", "all");
      return { volume };
    }
    const kept = cellsKept(volume, outlines, warn);
    const cropped = keepCells(volume, kept);
    if (!cropped) {
      const { west, east, south, north } = boundsOf(volume);
      const [a, b, c, d] = [west, east, south, north].map((at) => at.toFixed(1));
      throw new InputError(
        `Nothing is left of the volume, which spans x ${a} to ${b} and y ${c} to ${d}. Check the polygon's coordinates, and which side it keeps: in a .bln, flag 1 blanks the inside.`,
      );
    }
    note(
      "Kept",
      `${Math.round((100 * kept.reduce((sum, each) => sum + each, 0)) / kept.length)} % of the cells`,
    );
    return { volume: cropped };
  },
});

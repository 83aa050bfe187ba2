import { extent, range } from "d3-array";
import { InputError } from "../../data/errors.ts";
import { tidyFloat32 } from "../../data/units.ts";
import { cellCentre, type PlanGrid } from "../../data/volume.ts";
import { encodeText } from "../bytes/text.ts";

const SURFER_BLANK = "1.70141e38";

/** To a micrometre, which hides the rounding of a large easting. */
export const tidyMetres = (value: number): number => Number(value.toFixed(6));

/** Surfer's text grid, whose nodes are the cells' centres and whose rows run from the south. */
export function writeSurferGrid(grid: PlanGrid, plane: Float32Array): Uint8Array {
  const { columns, rows } = grid;
  if (columns < 2 || rows < 2)
    throw new InputError(
      `A Surfer grid needs 2 × 2 cells, and this has ${columns} × ${rows}. Open more lines, or write GeoTIFF.`,
    );
  const [east, south] = cellCentre(grid, columns - 1, rows - 1).map(tidyMetres);
  const [least = 0, most = 0] = extent(plane);
  const body = range(rows - 1, -1, -1).map((row) =>
    Array.from(plane.subarray(row * columns, (row + 1) * columns), (value) =>
      Number.isNaN(value) ? SURFER_BLANK : tidyFloat32(value),
    ),
  );
  const head = [
    ["DSAA"],
    [columns, rows],
    [tidyMetres(grid.westM), east],
    [south, tidyMetres(grid.northM)],
    [least, most].map(tidyFloat32),
  ];
  return encodeText(`${[...head, ...body].map((cells) => cells.join(" ")).join("\r\n")}\r\n`);
}

/** x, y and value of each cell that is not empty, and then `facts`, which are the same on every row. */
export function writeXyz(
  grid: PlanGrid,
  plane: Float32Array,
  facts: Readonly<Record<string, number>>,
): Uint8Array {
  const rows = [["x", "y", "value", ...Object.keys(facts)].join()];
  const same = Object.values(facts);
  plane.forEach((value, cell) => {
    if (Number.isNaN(value)) return;
    const place = cellCentre(grid, cell % grid.columns, Math.floor(cell / grid.columns));
    rows.push([...place.map(tidyMetres), tidyFloat32(value), ...same].join());
  });
  return encodeText(`${rows.join("\n")}\n`);
}

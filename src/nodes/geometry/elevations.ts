import { extent } from "d3-array";
import { InputError } from "../../data/errors.ts";
import { withColumns } from "../../data/placement.ts";
import { formatNumber } from "../../data/units.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { MATCHES, matchRows } from "../../io/placing/matching.ts";
import { positionsOf, tableName } from "../../io/position/positions.ts";
import { startTimeParam } from "./gridParams.ts";

export const elevations = defineNode({
  type: "elevations",
  version: 1,
  title: "Elevations from a wired table",
  category: "Geometry",
  summary: "Gives every trace the ground's elevation from a table. The samples stay where they are.",
  guide: {
    formula: String.raw`z = z_j + \frac{s - s_j}{s_{j+1} - s_j}\,(z_{j+1} - z_j) + z_0`,
    symbols:
      "s is what ties a trace to the table, such as its distance, number or time, and lies between rows j and j + 1. z₀ is the offset.",
    use: "When heights come from a level, a total station or a better GPS than the radar's, before Topographic correction.",
    risk: "A table that starts at the other end, or is tied by the wrong column, gives plausible but wrong relief. Read which match was taken.",
    example: "examples/positions",
  },
  keywords: "topography height levelling z profile",
  inputs: { section: port.section(), table: port.table({ label: "Elevations" }) },
  outputs: { section: port.section() },
  params: {
    match: param.choice({
      label: "Match by",
      default: "auto",
      options: MATCHES,
      help: "How the table's rows are tied to the traces. Automatic takes the first way that the data allows.",
    }),
    startTime: startTimeParam,
    offsetM: param.number({
      label: "Offset",
      unit: "m",
      default: 0,
      min: -1e4,
      max: 1e4,
      slider: [-3, 3],
      help: "Added to every elevation: −2 for heights measured on top of a 2 m pole.",
    }),
  },
  run({ section, table }, { match, startTime, offsetM }, context) {
    const found =
      positionsOf(table).z && matchRows(section, table, { match, startTime, byPlace: true }, context).z;
    if (!found)
      throw new InputError(`${tableName(table)} has no elevations. Name its z column in Import table.`);
    const z = found.map((height) => height + offsetM);
    const [low = 0, high = 0] = extent(z);
    context.note("Elevation", `${formatNumber(low, 6)} to ${formatNumber(high, 6)} m`);
    return { section: withColumns(section, { z }) };
  },
});

import { groups, sort } from "d3-array";
import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import type { Table } from "../../data/table.ts";
import { countOf } from "../../data/units.ts";
import type { CoilSet, UxoValues } from "../../data/uxo.ts";
import { hasValues } from "../../data/uxoValues.ts";
import { intoLines } from "./lines.ts";
import { readNamedColumns } from "./namedColumns.ts";

const MOST_NAMED = 8;

/** Reads extracted and calibrated values. The result does not depend on the order of the rows or columns. */
export function readValues(file: NamedBytes, coilSet: CoilSet, warn: (message: string) => void): UxoValues {
  const { rows, has, text, number, filledNumber } = readNamedColumns(
    file,
    ["xM", "yM", "channel", "static"],
    warn,
  );
  const names = coilSet.coils.map(({ name }) => name);
  const all = rows.map((row) => ({
    x: filledNumber(row, "xM"),
    y: filledNumber(row, "yM"),
    line: text(row, "line"),
    channel: text(row, "channel"),
    coil: names.indexOf(text(row, "channel").toLowerCase()),
    static: number(row, "static"),
    transient: number(row, "transient"),
  }));
  const known = all.filter(({ coil }) => coil >= 0);
  const strangers = [
    ...new Set(all.filter(({ coil }) => coil < 0).map(({ channel }) => `"${channel.slice(0, 20)}"`)),
  ];
  const unknown = `${strangers.slice(0, MOST_NAMED).join(", ")}. The coils are ${names.join(", ")}; for others, supply their ALLTEM.def.`;
  if (known.length === 0) throw new InputError(`${file.name} has only unknown channels: ${unknown}`);
  if (strangers.length > 0)
    warn(
      `${file.name}: left out ${countOf(all.length - known.length, "row")} of unknown channels: ${unknown}`,
    );
  const blank = known.filter((row) => Number.isNaN(row.static)).length;
  if (blank > 0) warn(`${file.name} has ${countOf(blank, "row")} without a static value.`);

  const stations = groups(known, ({ x, y, line }) => `${x} ${y} ${line}`).map(([, readings]) => ({
    ...readings[0],
    readings: sort(
      readings,
      (row) => row.coil,
      (row) => row.static,
      (row) => row.transient,
    ),
  }));
  const repeats = stations.flatMap(({ readings }) =>
    readings.filter((row, i) => row.coil === readings[i - 1]?.coil),
  ).length;
  if (repeats > 0)
    warn(
      `${file.name} repeats a place and channel in ${countOf(repeats, "row")}. Each counts as a reading of its own.`,
    );
  const ordered = intoLines(stations).flatMap((along, line) =>
    along.flatMap(({ readings }) => readings.map((row) => ({ ...row, line }))),
  );
  const column = (name: "x" | "y" | "line" | "coil" | "static" | "transient"): Float64Array =>
    Float64Array.from(ordered, (row) => row[name]);
  const values = { static: column("static"), transient: column("transient") };
  if (!hasValues(values.static) && !hasValues(values.transient))
    throw new InputError(
      `${file.name} has no value in its static${has("transient") ? " or transient" : ""} column. Fill it in.`,
    );
  return {
    kind: "uxo-values",
    coilSet,
    crs: null,
    gateUs: null,
    windows: null,
    x: column("x"),
    y: column("y"),
    line: new Int32Array(column("line")),
    coil: new Int32Array(column("coil")),
    ...values,
  };
}

/** As `readValues` reads it. */
export function valuesTable(values: UxoValues): Table {
  const { x, y, line, coil, coilSet, transient, crs } = values;
  const columns = [
    { name: "xM", label: "x", unit: "m", values: [...x] },
    { name: "yM", label: "y", unit: "m", values: [...y] },
    { name: "channel", label: "Channel", values: Array.from(coil, (index) => coilSet.coils[index].name) },
    { name: "static", label: "Static", values: [...values.static] },
    ...(hasValues(transient) ? [{ name: "transient", label: "Transient", values: [...transient] }] : []),
    { name: "line", label: "Line", values: Array.from(line, (index) => index + 1) },
  ];
  return { kind: "table", columns, crs };
}

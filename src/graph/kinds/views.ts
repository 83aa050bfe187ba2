// How the kinds are shown whose view takes more than a line.
import { type Picks, picksTable } from "../../data/picks.ts";
import type { ScanPlaneValue } from "../../data/scanPlane.ts";
import { rowCount, type Table, tableOf } from "../../data/table.ts";
import { countOf } from "../../data/units.ts";
import type { Calibration, CoilSet, UxoTargets, UxoValues } from "../../data/uxo.ts";
import { trackScene } from "../../figures/map/trackLayers.ts";
import { trackMapOf } from "../../figures/map/tracks.ts";
import { polarOf } from "../../figures/polarFigure.ts";
import { tableChart } from "../../figures/tableChart.ts";
import { planSheet, responsesIn } from "../../figures/uxo/sheet.ts";
import { uxoPlanScene } from "../../figures/uxo/sheetScene.ts";
import { frequencySlice, recordedSlice, strongerComponent } from "../../physics/antenna/slice.ts";
import type { ValueView } from "./kind.ts";

export function tableView(table: Table): ValueView {
  const [polar, tracks] = [polarOf(table), trackMapOf(table)];
  const rest = { rows: table, summary: countOf(rowCount(table), "row") };
  if (polar) return { polar, ...rest };
  if (table.charts?.length) return { charts: table.charts.map((chart) => tableChart(table, chart)), ...rest };
  return { map: tracks && trackScene(tracks), ...rest };
}

const SAME_IN_EVERY_ROW = new Set(["line", "channel", "crs", "velocityOrigin", "migrated"]);

/** A row for each point, without the columns that none of them knows. */
export function picksView(picks: Picks): ValueView {
  const table = picksTable(picks);
  const columns = table.columns.filter(
    ({ name, values }) => !SAME_IN_EVERY_ROW.has(name) && values.some((cell) => cell !== null),
  );
  if (columns.length === 0) return { summary: "No picks yet." };
  return { rows: { ...table, columns }, summary: countOf(picks.features.length, "pick") };
}

/** The x plane in the field's own domain, which takes no transform. */
export function fieldView(field: ScanPlaneValue): ValueView {
  const component = strongerComponent(field);
  return {
    section:
      field.kind === "scan-plane"
        ? recordedSlice(field, "x", component)
        : frequencySlice(field, "x", component, "magnitude"),
  };
}

export function surveyedView(data: UxoValues | UxoTargets): ValueView {
  const [values, targets] = data.kind === "uxo-targets" ? [data.survey, data.targets] : [data, []];
  const sheet = planSheet(values, responsesIn(values).at(0) ?? "static", "");
  return { map: uxoPlanScene(sheet, targets.length > 0 ? { targets } : values) };
}

function coilsTable({ coils }: CoilSet): Table {
  const columns = {
    name: ["Channel"],
    transmitter: ["Transmitter"],
    receiver: ["Receivers"],
    heightM: ["Height", "m"],
    midpointM: ["Midpoint x, y, z", "m"],
    offsetM: ["Offset x, y, z", "m"],
  } as const;
  const rows = coils.map((coil) => ({
    ...coil,
    midpointM: coil.midpointM.join(", "),
    offsetM: coil.offsetM.join(", "),
  }));
  return tableOf(columns, rows);
}

function gainsTable({ channels, static: statics, transient }: Calibration): Table {
  const rows = statics.map((gain, i) => ({
    channel: channels?.[i] ?? `${i + 1}`,
    static: gain,
    transient: transient[i],
  }));
  return tableOf(
    { channel: ["Channel"], static: ["Static gain, Kmu"], transient: ["Transient gain, Ksig"] },
    rows,
  );
}

export function channelsView(value: CoilSet | Calibration): ValueView {
  const rows = value.kind === "uxo-coils" ? coilsTable(value) : gainsTable(value);
  return rowCount(rows) > 0
    ? { rows, summary: countOf(rowCount(rows), "channel") }
    : { summary: "All gains are 1 and −1" };
}

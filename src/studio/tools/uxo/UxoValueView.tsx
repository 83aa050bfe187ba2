import { type ReactNode, useMemo, useState } from "react";
import { type Table, tableOf } from "../../../data/table.ts";
import { countOf } from "../../../data/units.ts";
import type { Calibration, CoilSet, UxoTargets, UxoValue, UxoValues } from "../../../data/uxo.ts";
import { planShapes } from "../../../figures/uxo/marks.ts";
import { planSheet, responsesIn } from "../../../figures/uxo/sheet.ts";
import { UxoMapView, type UxoTool } from "../../../viewers/uxoMapView.ts";
import { TableRows } from "../../dock/TableRows.tsx";
import { ViewHost } from "../../dock/ViewHost.tsx";
import { useFigureTheme } from "../../state/theme.ts";
import { UxoPanel, type UxoView } from "./UxoPanel.tsx";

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

function Thumbnail({ data }: { data: UxoValues | UxoTargets }): ReactNode {
  const theme = useFigureTheme();
  const [values, targets] = data.kind === "uxo-targets" ? [data.survey, data.targets] : [data, []];
  const sheet = useMemo(() => planSheet(values, responsesIn(values).at(0) ?? "static", ""), [values]);
  const tool: UxoTool = {
    shapes: (frame) => planShapes(targets.length > 0 ? { targets } : values, frame, false),
  };
  return <ViewHost view={UxoMapView} props={{ sheet, theme, tool, layout: "thumbnail" }} />;
}

export function UxoValueView({ value, small }: { value: UxoValue; small?: boolean }): ReactNode {
  const [view, setView] = useState<UxoView>("plan");
  if (value.kind === "uxo-values" || value.kind === "uxo-targets")
    return small ? <Thumbnail data={value} /> : <UxoPanel data={value} view={view} onView={setView} />;
  const count = (value.kind === "uxo-coils" ? value.coils : value.static).length;
  if (count === 0) return <div className="empty">All gains are 1 and −1</div>;
  if (small) return <div className="empty">{countOf(count, "channel")}</div>;
  return <TableRows table={value.kind === "uxo-coils" ? coilsTable(value) : gainsTable(value)} />;
}

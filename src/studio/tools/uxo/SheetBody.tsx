import { leastIndex } from "d3-array";
import { type ReactNode, useState } from "react";
import { formatNumber } from "../../../data/units.ts";
import type { Point } from "../../../figures/drawing.ts";
import type { Sheet, Tile } from "../../../figures/uxo/sheet.ts";
import type { Reading } from "../../../viewers/crosshair.ts";
import { UxoMapView, type UxoTool } from "../../../viewers/uxoMapView.ts";
import { Readings } from "../../dock/Readings.tsx";
import { ViewHost } from "../../dock/ViewHost.tsx";
import { useFigureTheme } from "../../state/theme.ts";

interface SheetBodyProps {
  sheet: Sheet;
  layout: "plan" | "sheet";
  label: string;
  /** Under the maps, until the pointer is over one. */
  hint: string;
  tool?: UxoTool;
  /** A click, with the nearest reading of the map that it was on. */
  onReading?(this: void, row: number): void;
  /** Beside the maps. */
  children?: ReactNode;
}

function nearestRow({ values }: Sheet, { coil }: Tile, [x, y]: Point): number {
  const away = (row: number): number =>
    values.coil[row] === coil ? (values.x[row] - x) ** 2 + (values.y[row] - y) ** 2 : NaN;
  return leastIndex(values.x.keys(), away) ?? -1;
}

/** A station's own values in each of the channel's maps, and not those of the picture between stations. */
function readingsAt({ values, rows }: Sheet, row: number): Reading[] {
  const coil = values.coil[row];
  const tiles = rows.flat().filter((tile) => tile.coil === coil);
  return [
    { label: "x", text: `${values.x[row].toFixed(2)} m` },
    { label: "y", text: `${values.y[row].toFixed(2)} m` },
    { label: "Channel", text: values.coilSet.coils[coil].name },
    ...tiles.map(({ series, column }) => ({ label: series, text: formatNumber(column[row]) })),
  ];
}

export function SheetBody({
  sheet,
  layout,
  label,
  hint,
  tool,
  onReading,
  children,
}: SheetBodyProps): ReactNode {
  const theme = useFigureTheme();
  const [pointed, onPoint] = useState<{ tile: Tile; place: Point } | null>(null);
  const row = pointed ? nearestRow(sheet, pointed.tile, pointed.place) : -1;
  const onPick = (tile: Tile, place: Point): void => onReading?.(nearestRow(sheet, tile, place));
  return (
    <>
      <div className="side-by-side">
        <ViewHost
          view={UxoMapView}
          props={{ sheet, theme, layout, tool, onPoint, onPick }}
          className="view uxo-maps nokey"
          role="application"
          aria-label={`${label}. Arrow keys pan, plus and minus zoom, and 0 shows it all.`}
          tabIndex={0}
        />
        {children}
      </div>
      <div className="readout">
        {row >= 0 && <Readings of={readingsAt(sheet, row)} />}
        <span title={hint}>{hint}</span>
      </div>
    </>
  );
}

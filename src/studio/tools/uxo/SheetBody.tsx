import { leastIndex } from "d3-array";
import { type ReactNode, useMemo, useState } from "react";
import { formatNumber } from "../../../data/units.ts";
import type { Point } from "../../../figures/drawing.ts";
import type { PlanMarks } from "../../../figures/uxo/marks.ts";
import type { Sheet } from "../../../figures/uxo/sheet.ts";
import { uxoPlanScene, uxoSheetScene } from "../../../figures/uxo/sheetScene.ts";
import type { Reading } from "../../../viewers/crosshair.ts";
import { type MapTool, type MapToolFrame, MapView, type MapViewProps } from "../../../viewers/mapView.ts";
import { Readings } from "../../dock/Readings.tsx";
import { CROSSHAIR_KEYS, ViewHost } from "../../dock/ViewHost.tsx";

interface SheetBodyProps {
  sheet: Sheet;
  /** With marks, the sheet is a plan. */
  marks?: PlanMarks;
  label: string;
  /** Under the maps, until the pointer is over one. */
  hint: string;
  tool?: MapTool;
  /** A click, with the nearest reading of the map that it was on. */
  onReading?(this: void, row: number): void;
  /** Beside the maps. */
  children?: ReactNode;
}

function nearestRow({ values }: Sheet, channel: unknown, [x, y]: Point): number {
  const coil = values.coilSet.coils.findIndex(({ name }) => name === channel);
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
  marks,
  label,
  hint,
  tool,
  onReading,
  children,
}: SheetBodyProps): ReactNode {
  const scene = useMemo(() => (marks ? uxoPlanScene(sheet, marks) : uxoSheetScene(sheet)), [sheet, marks]);
  const [pointed, setPointed] = useState<{ channel: unknown; place: Point } | null>(null);
  const row = pointed ? nearestRow(sheet, pointed.channel, pointed.place) : -1;
  const channelOf = ({ facts }: MapToolFrame): unknown => facts?.channel ?? sheet.rows[0][0].channel;
  const props: Omit<MapViewProps, "theme"> = {
    scene,
    tool,
    onPoint: (place, frame) => setPointed(place && { channel: channelOf(frame), place }),
    onPick: onReading && ((place, frame) => onReading(nearestRow(sheet, channelOf(frame), place))),
  };
  return (
    <>
      <div className="side-by-side">
        <ViewHost view={MapView} className="uxo-maps" keys={CROSSHAIR_KEYS} {...{ props, label }} />
        {children}
      </div>
      <div className="readout">
        {row >= 0 && <Readings of={readingsAt(sheet, row)} />}
        <span title={hint}>{hint}</span>
      </div>
    </>
  );
}

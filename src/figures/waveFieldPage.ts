import type { WaveField } from "../data/groundModel.ts";
import { colourBar, colourBarWidth } from "./axes.ts";
import { type ChartFrame, frameChart } from "./chartFrame.ts";
import { colourTable } from "./colourMaps.ts";
import type { Shape } from "./drawing.ts";
import { modelOutlines, OUTLINE_COLOUR } from "./modelPicture.ts";
import type { Page } from "./page.ts";

/** Echoes are about this much weaker than the direct wave. */
export const FIELD_CONTRAST = 5;

export const peakOf = ({ trace }: WaveField): number =>
  trace.data.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;

function antennaShapes({ sourceM, receiverM }: WaveField, { toPixel }: ChartFrame, size: number): Shape[] {
  return [sourceM, receiverM].flatMap((xM, i): Shape[] => {
    const [x, y] = toPixel(xM, 0);
    const colour = OUTLINE_COLOUR;
    return [
      { kind: "box", box: { x: x - 3, y: y - 6, width: 6, height: 6 }, colour },
      {
        kind: "text",
        text: i ? "Rx" : "Tx",
        at: [x + (i ? 5 : -5), y - size],
        anchor: i ? "start" : "end",
        colour,
        size,
      },
    ];
  });
}

/** One frame under its model's outlines, at true shape so that wave fronts are round. `limit` ends the colour bar. */
export function waveFieldPage(field: WaveField, frame: number, limit: number): Page {
  return (area, _, theme) => {
    const size = theme.fontSize;
    const { columns, rows, stepM } = field;
    const [left, top] = field.origin.map((first) => first - stepM / 2);
    const [xRange, yRange] = [
      [left, left + columns * stepM],
      [top + rows * stepM, top],
    ] as const;
    const spec = { xTitle: "Distance (m)", yTitle: "Depth (m)", curves: [], xRange, yRange };
    const levels = { low: -limit, high: limit, rest: 0 };
    const room = { ...area, width: area.width - (size && colourBarWidth(levels, size)) };
    const most = frameChart(spec, room, theme).plot;
    const scale = Math.min(most.width / columns, most.height / rows);
    const [spareX, spareY] = [most.width - scale * columns, most.height - scale * rows];
    const chart = frameChart(
      spec,
      {
        x: room.x + spareX / 2,
        y: room.y + spareY / 2,
        width: room.width - spareX,
        height: room.height - spareY,
      },
      theme,
    );
    const colours = colourTable("blue-red");
    const data = field.data.subarray(frame * columns * rows, (frame + 1) * columns * rows);
    const raster = { source: { data, traces: columns, samplesPerTrace: rows }, levels, colours };
    const { plot, axes } = chart;
    return [
      {
        plot,
        inside: [{ kind: "raster", box: plot, raster }, ...modelOutlines(field.model, chart)],
        shapes: size
          ? [
              ...antennaShapes(field, chart, size),
              ...axes,
              ...colourBar(plot, colours, levels, "Field (V/m)", theme),
            ]
          : [],
      },
    ];
  };
}

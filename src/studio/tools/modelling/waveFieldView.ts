import type { WaveField } from "../../../data/groundModel.ts";
import { colourBar, colourBarWidth } from "../../../figures/axes.ts";
import { type ChartFrame, frameChart } from "../../../figures/chartFrame.ts";
import { colourTable } from "../../../figures/colourMaps.ts";
import type { FigureTheme, Shape } from "../../../figures/drawing.ts";
import { modelOutlines, OUTLINE_COLOUR } from "../../../figures/modelPicture.ts";
import { SurfaceView } from "../../../viewers/surfaceView.ts";

interface WaveFieldProps {
  readonly field: WaveField;
  readonly frame: number;
  /** The field at the ends of the colour bar. */
  readonly limit: number;
  readonly theme: FigureTheme;
  /** Only the picture, for a thumbnail. */
  readonly bare?: boolean;
}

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

/** One frame of a wave field under its model's outlines, at true shape so that wave fronts are round. */
export class WaveFieldView extends SurfaceView<WaveFieldProps> {
  protected draw(props: WaveFieldProps): void {
    const { field, frame, limit, bare } = props;
    const theme = bare ? { ...props.theme, fontSize: 0 } : props.theme;
    const { surface } = this;
    const { columns, rows, stepM } = field;
    const [left, top] = field.origin.map((first) => first - stepM / 2);
    const [xRange, yRange] = [
      [left, left + columns * stepM],
      [top + rows * stepM, top],
    ] as const;
    const spec = { xTitle: "Distance (m)", yTitle: "Depth (m)", curves: [], xRange, yRange };
    const levels = { low: -limit, high: limit, rest: 0 };
    const room = {
      x: 0,
      y: 0,
      width: surface.width - (bare ? 0 : colourBarWidth(levels, theme.fontSize)),
      height: surface.height,
    };
    const most = frameChart(spec, room, theme).plot;
    const scale = Math.min(most.width / columns, most.height / rows);
    const [spareX, spareY] = [most.width - scale * columns, most.height - scale * rows];
    const chart = frameChart(
      spec,
      { x: spareX / 2, y: spareY / 2, width: room.width - spareX, height: room.height - spareY },
      theme,
    );
    const colours = colourTable("blue-red");
    const data = field.data.subarray(frame * columns * rows, (frame + 1) * columns * rows);
    const extent = { left: 0, right: columns, top: 0, bottom: rows };
    surface.drawRaster(chart.plot, {
      source: { data, traces: columns, samplesPerTrace: rows },
      extent,
      levels,
      colours,
    });
    surface.drawShapes(modelOutlines(field.model, chart), chart.plot);
    if (bare) return;
    surface.drawShapes([
      ...antennaShapes(field, chart, theme.fontSize),
      ...chart.axes,
      ...colourBar(chart.plot, colours, levels, "Field (V/m)", theme),
    ]);
  }
}

import { crossingsAt, type Fill, type GroundModel, outlineOf } from "../data/groundModel.ts";
import type { ChartFrame, ChartSpec } from "./chartFrame.ts";
import { type Shape, segment } from "./drawing.ts";

export const OUTLINE_COLOUR = "#2b2f36";

/** The model on labelled axes, with a strip of sky to show where the surface is. */
export function modelChart(model: GroundModel): ChartSpec {
  const { widthM, depthM } = model;
  return {
    xTitle: "Distance (m)",
    yTitle: "Depth (m)",
    curves: [],
    xRange: [0, widthM],
    yRange: [depthM, -0.05 * depthM],
    marks: (frame) => modelShapes(model, frame),
  };
}

/** From pale sand to deep blue as the permittivity rises, as it does with water. */
function colourOf({ material }: Fill): string {
  if (!material) return "#59616d";
  if (material.permittivity.low < 1.5) return "#f4f9ff";
  const wetness = Math.min(1, Math.max(0, Math.log(material.permittivity.low / 3) / Math.log(27)));
  return wetness > 0.85 ? "#5b9bd5" : `hsl(${50 - 40 * wetness} ${62 - 45 * wetness}% ${86 - 52 * wetness}%)`;
}

export function modelOutlines(model: GroundModel, { plot, toPixel }: ChartFrame): Shape[] {
  return [
    ...model.layers.map(({ topM }) => {
      const [, y] = toPixel(0, topM);
      return segment(plot.x, y, plot.x + plot.width, y, OUTLINE_COLOUR);
    }),
    ...model.bodies.map(
      (body): Shape => ({
        kind: "line",
        points: outlineOf(body).map((place) => toPixel(...place)),
        colour: OUTLINE_COLOUR,
      }),
    ),
  ];
}

/** Bodies are filled a row of pixels at a time, by the rule that the engines use. */
function modelShapes(model: GroundModel, frame: ChartFrame): Shape[] {
  const { plot, toPixel, fromPixel } = frame;
  const colours = model.fills.map(colourOf);
  const sky: Shape = {
    kind: "box",
    box: plot,
    colour: model.air ? "#e4f1fb" : colours[model.layers[0].fill],
  };
  const layers = model.layers.map(
    ({ topM, fill }): Shape => ({
      kind: "box",
      box: { ...plot, y: toPixel(0, topM)[1] },
      colour: colours[fill],
    }),
  );
  const bodies = model.bodies.flatMap((body) => {
    const boxes: Shape[] = [];
    for (let y = Math.floor(plot.y); y < plot.y + plot.height; y++) {
      const xs = crossingsAt(body, fromPixel([0, y + 0.5])[1]).map((xM) => toPixel(xM, 0)[0]);
      for (let i = 0; i < xs.length; i += 2)
        boxes.push({
          kind: "box",
          box: { x: xs[i], y, width: xs[i + 1] - xs[i], height: 1.5 },
          colour: colours[body.fill],
        });
    }
    return boxes;
  });
  return [sky, ...layers, ...bodies, ...modelOutlines(model, frame)];
}

import { outlineOf } from "../../data/groundModel.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { buildModel, type ModelShape } from "../../physics/forward/shapes.ts";
import { shapesFault } from "./shapes.ts";

const extent = { unit: "m", min: 0.01, max: 1e4, log: true } as const;

export const groundModel = defineNode({
  type: "ground-model",
  version: 1,
  title: "Ground model",
  category: "Modelling",
  summary: "A cross-section that you draw: layers, pipes, rebar and polygons, each with its medium.",
  guide: {
    use: "To see what a target would look like before a survey, or to test an interpretation by simulating it.",
    risk: "Many different grounds give nearly the same section, so a match is no proof. A drawn model is far tidier than real soil.",
    example: "utility-trench",
  },
  keywords: "editor draw forward synthetic simulate 2dradar",
  inputs: {},
  outputs: { model: port.of(["model"]) },
  params: {
    widthM: param.number({
      ...extent,
      label: "Width",
      default: 3,
      slider: [0.2, 100],
      help: "Along the line, from 0.",
    }),
    depthM: param.number({
      ...extent,
      label: "Depth",
      default: 1.2,
      slider: [0.1, 50],
      help: "The last layer continues below it, and reflects nothing.",
    }),
    air: param.boolean({
      label: "Air above",
      default: true,
      help: "Off, the ground continues above the antennas, as in textbook solutions.",
    }),
    shapes: param.entries<ModelShape>({
      label: "Shapes",
      default: [
        { shape: "layer", depthM: 0, medium: "dry-sand" },
        { shape: "layer", depthM: 0.9, medium: "moist-sand" },
        { shape: "pipe", xM: 1.5, depthM: 0.5, radiusM: 0.05, medium: "metal" },
      ],
      meaning: "a list of layers, pipes, rebar and polygons",
      fault: shapesFault,
      help: "Drawn in the editor, or written as docs/modelling.md describes. Later shapes cover earlier ones.",
    }),
  },
  run(_, { shapes, ...frame }, { warn }) {
    const model = buildModel(shapes, frame);
    const below = model.bodies.flatMap(outlineOf).some(([, depthM]) => depthM > frame.depthM + 1e-9);
    if (below || model.layers.some(({ topM }) => topM > frame.depthM))
      warn("A shape reaches below the model, where it may not be recorded. Raise depthM.");
    return { model };
  },
});

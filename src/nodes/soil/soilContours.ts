import { extent, ticks } from "d3-array";
import { InputError } from "../../data/errors.ts";
import { SOIL_NAMES, SOIL_PARAMETERS, withUnit } from "../../data/soilModel.ts";
import { rms } from "../../dsp/statistics/statistics.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { attributesIn } from "../../physics/soil/attributes.ts";
import { contourLines, PLANE_AXES, planeMap } from "../../physics/soil/planeMap.ts";
import { SoilSpace } from "../../physics/soil/soilSpace.ts";
import { displayParams, withSettings } from "../shared/display.ts";
import { CATEGORY, EXAMPLE, modelPort, planeParam, requireInModel } from "./shared.ts";

const CONTOURS = 12;

export const soilContours = defineNode({
  type: "soil-contours",
  version: 1,
  title: "Attribute contours",
  category: CATEGORY,
  summary: "Maps one attribute of a soil model over any two of permittivity, conductivity and standoff.",
  keywords: "ground properties view contour map plane slice surfer",
  guide: {
    use: "To judge a model before trusting it. Where the contours of all attributes run the same way, the two parameters trade against each other.",
    risk: "Between the nodes it is interpolated, so a coarse grid looks smoother than it is. A kink at one node is often a faulty simulation.",
    example: EXAMPLE,
  },
  inputs: { model: modelPort },
  outputs: { map: port.section({ label: "Map" }) },
  face: ["plane", "attribute"],
  params: {
    attribute: param.number({
      label: "Attribute",
      default: "auto",
      auto: true,
      min: 1,
      max: 40,
      integer: true,
      help: "Its number in the model's set, from 1. Automatic is the largest.",
    }),
    plane: planeParam,
    at: param.number({
      label: "Third parameter at",
      default: "auto",
      auto: true,
      min: 0,
      max: 10_000,
      slider: [0, 50],
      help: "The standoff in cm, the conductivity in mS/m or the permittivity that the plane leaves over. Automatic is its middle node.",
    }),
    ...withSettings(
      { ...displayParams, colourMap: { ...displayParams.colourMap, default: "viridis" as const } },
      { view: true, hidden: true },
    ),
  },
  run({ model }, { attribute, plane, at }, { derive, note }) {
    const { grid, values } = model;
    const attributes = attributesIn(model.processing);
    const sizes = attributes.map((_, j) => rms(values.filter((_, cell) => cell % attributes.length === j)));
    const number =
      attribute === "auto" ? derive("attribute", sizes.indexOf(Math.max(...sizes)) + 1) : attribute;
    if (number > attributes.length)
      throw new InputError(`This model has attributes 1 to ${attributes.length}. Lower attribute.`);
    const [across, up, third] = PLANE_AXES[plane];
    const single = [across, up].map((axis) => SOIL_NAMES[axis]).find((name) => grid[name].length === 1);
    if (single)
      throw new InputError(
        `This model has only one ${SOIL_PARAMETERS[single].label.toLowerCase()}. Choose a plane without it.`,
      );
    const name = SOIL_NAMES[third];
    const held = at === "auto" ? derive("at", grid[name][grid[name].length >> 1]) : at;
    requireInModel(model, name, held, "at");

    const { label, isTime } = attributes[number - 1];
    const space = new SoilSpace(model);
    const [place, all] = [[0, 0, 0], new Float64Array(space.count)];
    place[third] = space.shareOf(third, held);
    const map = planeMap(grid, plane, { label, unit: isTime ? "ns" : undefined }, (x, y) => {
      [place[across], place[up]] = [space.shareOf(across, x), space.shareOf(up, y)];
      return space.attributesAt(place, all)[number - 1];
    });
    const [low = 0, high = 0] = extent(map.data);
    const levels = high - low > 1e-5 * Math.abs(high) ? ticks(low, high, CONTOURS) : [];
    const line = `${label}, ${SOIL_PARAMETERS[name].label.toLowerCase()} ${withUnit(name, held)}`;
    note("Shown", line);
    return {
      map: { ...map, line, overlays: levels.flatMap((level) => contourLines(map, level, "#ffffff")) },
    };
  },
});

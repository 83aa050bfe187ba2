import { param } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { withSettings } from "../shared/display.ts";
import { fileNameParam } from "../shared/fileName.ts";
import { planColourParams, planStyleParam } from "./planDisplay.ts";

const FIGURES = ["png", "jpg", "gif", "sheet"];

/** The formats that are a grid of cells in a coordinate system. */
export const ON_A_MAP = ["tif", "map-png", "csv", "grd"];

export const deliveryCrsParam = param.text({
  label: "Coordinate system",
  default: "auto",
  help: 'To write in: an EPSG code, a proj string or the text of a .prj. "auto" is the projection that the lines were given in, even one in feet.',
});

export const sliceParams = {
  name: {
    ...fileNameParam("slice"),
    help: "Without the extension. Each slice adds its number, and the time or depth of its middle.",
  },
  format: param.choice({
    label: "Format",
    default: "tif",
    options: {
      tif: "GeoTIFF",
      png: "PNG figures",
      jpg: "JPEG figures",
      gif: "Animation (GIF)",
      sheet: "Contact sheet (PNG)",
      "map-png": "PNG with a world file",
      kmz: "KMZ for Google Earth",
      csv: "XYZ CSV",
      grd: "Surfer grid",
    },
    help: "GeoTIFF, CSV and Surfer grids hold the values. The others hold colours.",
  }),
  crs: { ...deliveryCrsParam, when: { format: ON_A_MAP } },
  slice: param.number({
    label: "Only slice",
    default: 0,
    min: 0,
    max: 1e5,
    integer: true,
    slider: [0, 100],
    help: "Counted from 1. 0 writes them all.",
  }),
  ...withSettings(
    {
      title: param.text({ label: "Title", default: "", help: "Stands before each slice's time and depth." }),
      style: planStyleParam,
      sizePx: param.number({
        label: "Size",
        unit: "px",
        default: 1000,
        min: 640,
        max: 6000,
        integer: true,
        help: "Of the figure's longer side. The other follows the plan's shape.",
      }),
    },
    { when: { format: FIGURES } },
  ),
  ...withSettings(planColourParams, { when: { format: [...FIGURES, "map-png", "kmz"] } }),
  slicesPerS: param.number({
    label: "Slices a second",
    default: 3,
    min: 0.1,
    max: 50,
    when: { format: ["gif"] },
    help: "The animation runs downward, and loops.",
  }),
};

export type SliceSettings = ValuesOf<typeof sliceParams>;

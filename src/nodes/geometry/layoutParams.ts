import { paramFault } from "../../graph/checkParam.ts";
import { param } from "../../graph/index.ts";
import type { Entry, Param } from "../../graph/params.ts";

const BY_SPACING = { method: ["auto", "spacing"] };
const SPACING = {
  unit: "m",
  default: "auto",
  auto: true,
  min: 1e-3,
  max: 1e4,
  slider: [0.05, 2],
  log: true,
  when: BY_SPACING,
} as const;
const LENGTH = { ...SPACING, max: 1e6, slider: [1, 100] } as const;
const COORDINATE = { default: 0, min: -1e9, max: 1e9 };

const placingParams = {
  method: param.choice({
    label: "Place lines",
    default: "auto",
    options: {
      auto: "Automatic",
      spacing: "By spacing",
      table: "From the table",
      gps: "By their coordinates",
      "grid-file": "From the grid file (.gfp)",
    },
    help: "Automatic takes a wired table; else the spacing, if it is set; else the lines' GPS, or their places in a grid file.",
  }),
  lineSpacingM: param.number({
    ...SPACING,
    label: "Line spacing",
    help: "From one line to the next. Files do not record it, so automatic only assumes 0.5 m.",
  }),
  zigzag: param.boolean({
    label: "Zig-zag",
    default: false,
    when: BY_SPACING,
    help: "Every second line was walked back from the far end.",
  }),
  direction: param.choice({
    label: "First line runs",
    default: "+x",
    options: {
      "+x": "Along x (east)",
      "+y": "Along y (north)",
      "-x": "Against x (west)",
      "-y": "Against y (south)",
    },
    when: BY_SPACING,
    help: "It starts at the local grid's origin.",
  }),
  advance: param.choice({
    label: "Next lines lie at",
    default: "rising",
    options: { rising: "Rising x or y", falling: "Falling x or y" },
    when: BY_SPACING,
    help: "The wrong side mirrors the whole plan.",
  }),
  order: param.choice({
    label: "Order",
    default: "names",
    options: { names: "By the number in the name", given: "As given" },
    when: BY_SPACING,
    help: "By number, a missing file leaves a gap. Use the given order if numbers were skipped in the field.",
  }),
  lineLengthM: param.number({
    ...LENGTH,
    label: "Line length",
    help: "Between the two baselines. A line walked back starts there. Automatic is the lines' median.",
  }),
  fitToLength: param.boolean({
    label: "Stretch to that length",
    default: false,
    when: BY_SPACING,
    help: "For lines that all ran from baseline to baseline, with a slipping wheel or none.",
  }),
  reversed: param.text({
    label: "Walked the other way",
    default: "",
    when: BY_SPACING,
    help: "The lines that break the pattern: names with commas between, where * stands for anything.",
  }),
  startOffsets: param.text({
    label: "Start offsets",
    default: "",
    when: BY_SPACING,
    help: 'Metres past their baseline at which lines began, in the direction walked, as in "LINE03: 1.5; LINE04: -0.2".',
  }),
  crossLines: param.text({
    label: "Crossing lines",
    default: "auto",
    when: BY_SPACING,
    help: 'The names of a second set, square to the first, such as "Y*". "auto" finds XLINE and YLINE, LINEX and LINEY, XL and YL, or two folders with the same file names.',
  }),
  crossSpacingM: param.number({
    ...SPACING,
    label: "Crossing spacing",
    help: "Automatic is the first set's.",
  }),
  crossLengthM: param.number({
    ...LENGTH,
    label: "Crossing length",
    help: "Automatic is the median of the crossing lines.",
  }),
  channelSpacingM: param.number({
    label: "Channel spacing",
    unit: "m",
    default: 0,
    min: -100,
    max: 100,
    slider: [-0.5, 0.5],
    when: BY_SPACING,
    help: "For an array: each channel lies this far to the right of the one before, about the line's middle. 0 takes the offsets in its files.",
  }),
  corners: param.list({
    label: "Two known corners",
    default: [],
    columns: {
      xM: { ...COORDINATE, label: "Local x", unit: "m" },
      yM: { ...COORDINATE, label: "Local y", unit: "m" },
      easting: { ...COORDINATE, label: "Easting" },
      northing: { ...COORDINATE, label: "Northing" },
    },
    help: "Two places, far apart, in the local grid and on the map. With EPSG:4326, give longitude and latitude.",
  }),
  crs: param.text({
    label: "Coordinate system",
    default: "auto",
    help: 'Of the corners, or to draw GPS lines in: an EPSG code or a proj string. For GPS, "auto" is the UTM zone.',
  }),
};

export const layoutParams = {
  ...placingParams,
  savedLayout: param.entries<Entry>({
    label: "Saved layout",
    default: [],
    meaning: "a list of one set of this node's other parameters",
    fault: (entries) => {
      const specs: Partial<Record<string, Param>> = placingParams;
      const bad = entries
        .flatMap((entry) => Object.entries(Object(entry) as Entry))
        .find(([name, value]) => !specs[name] || paramFault(specs[name], value));
      return bad ? `has a wrong ${bad[0]}` : null;
    },
    help: "The layout as a pipeline of version 1 saved it. Marks on a plan that have no anchors were drawn in it.",
  }),
};

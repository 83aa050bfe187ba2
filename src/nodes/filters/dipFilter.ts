import { InputError } from "../../data/errors.ts";
import { formatNumber } from "../../data/units.ts";
import { filterDips } from "../../dsp/filters/dipFilter.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { requireEvenSpacingM } from "../shared/geometry.ts";
import { centreMhz } from "../shared/sampling.ts";

const DIP = { unit: "ns/m", min: 0, max: 1e4, slider: [0, 40] } as const;

export const dipFilter = defineNode({
  type: "fk-filter",
  version: 1,
  title: "f-k dip filter",
  category: "Filters",
  summary: "Removes events by their slope, such as echoes through the air from walls and trees.",
  guide: {
    formula: String.raw`Y(k, f) = G(p)\,U(k, f), \qquad p = \frac{dt}{dx} = -\frac{k}{f}`,
    symbols:
      "U is the section's spectrum over wavenumber k and frequency f, and p is an event's slope. G passes from 1 to 0 as a half cosine between the two slopes.",
    use: "When clutter differs from the targets in slope: straight echoes from a wall or a tree, or flat ringing.",
    risk: "The flanks of hyperbolas are steep too, and migration needs them. A hard edge or a coarse trace spacing draws sloping streaks that were never in the ground.",
    example: "examples/processing",
  },
  keywords: "fk fan velocity wavenumber air wave slope",
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { section: port.section() },
  params: {
    reject: param.choice({
      label: "Remove",
      default: "steep",
      options: {
        steep: "Steep events",
        flat: "Flat events",
        positive: "Steep, falling to the right",
        negative: "Steep, rising to the right",
      },
      help: "Migration needs the steep flanks of hyperbolas, so remove steep events after it.",
    }),
    gentleNsPerM: param.number({
      ...DIP,
      label: "Flat up to",
      default: 2,
      help: "Gentler slopes count as flat.",
    }),
    steepNsPerM: param.number({
      ...DIP,
      label: "Steep from",
      default: 4,
      help: "Echoes through the air reach 6.67 ns/m. Keep it well above the other slope, since a hard edge rings.",
    }),
  },
  async run({ section }, { reject, gentleNsPerM, steepNsPerM }, context) {
    if (gentleNsPerM >= steepNsPerM)
      throw new InputError(
        `gentleNsPerM (${gentleNsPerM}) must be below steepNsPerM (${steepNsPerM}). Move one of them.`,
      );
    const spacingM = requireEvenSpacingM(section, "The f-k dip filter");
    const aliasedNsPerM = 500 / (centreMhz(section, context) * spacingM);
    if (steepNsPerM > aliasedNsPerM) {
      context.warn(
        `With traces ${formatNumber(spacingM)} m apart, slopes over ${formatNumber(aliasedNsPerM, 3)} ns/m pass for gentler ones at the centre frequency. Lower steepNsPerM.`,
      );
    }
    const scale = spacingM / section.axis.step;
    const data = await filterDips(context.split, section, {
      reject,
      gentle: scale * gentleNsPerM,
      steep: scale * steepNsPerM,
    });
    return { section: { ...section, data } };
  },
});

import { InputError } from "../../data/errors.ts";
import { withGain } from "../../data/gain.ts";
import { axisValue, type Section } from "../../data/section.ts";
import { countOf } from "../../data/units.ts";
import { gainBetween } from "../../dsp/filters/gainBetween.ts";
import { applyFormula, FUNCTION_NAMES, SAMPLE } from "../../dsp/formula/formula.ts";
import { parseFormula, variablesIn } from "../../dsp/formula/formulaParser.ts";
import { defineNode, param, port } from "../../graph/index.ts";

const MOST_CHARACTERS = 500;

const tableOf = (length: number, value: (index: number) => number): Float64Array =>
  Float64Array.from({ length }, (_, index) => value(index));

function downAxis({ axis, samplesPerTrace }: Section, domains: readonly string[]): Float64Array | null {
  return domains.includes(axis.domain) ? tableOf(samplesPerTrace, (i) => axisValue(axis, i)) : null;
}

interface Variable {
  readonly along: "down" | "across";
  values(section: Section): Float64Array | null;
  /** What a section that has no values for it lacks. */
  readonly needs?: string;
}

const COORDINATES = "coordinates. Give the line positions first";

const VARIABLES = new Map<string, Variable>([
  [
    "t",
    {
      along: "down",
      values: (section) => downAxis(section, ["time"]),
      needs: "a time axis. Use z for depth, or sample",
    },
  ],
  [
    "z",
    {
      along: "down",
      values: (section) => downAxis(section, ["depth", "elevation"]),
      needs: "a depth or elevation axis. Use t for time, or sample",
    },
  ],
  ["sample", { along: "down", values: ({ samplesPerTrace }) => tableOf(samplesPerTrace, Number) }],
  [
    "x",
    {
      along: "across",
      values: ({ columns }) => columns.distanceM,
      needs: "distances along the line. Put a Grid node first, or use trace",
    },
  ],
  ["trace", { along: "across", values: ({ traces }) => tableOf(traces, Number) }],
  ["easting", { along: "across", values: ({ columns }) => columns.x, needs: COORDINATES }],
  ["northing", { along: "across", values: ({ columns }) => columns.y, needs: COORDINATES }],
  [
    "elevation",
    {
      along: "across",
      values: ({ columns }) => columns.z,
      needs: "the ground's elevation. Put an Elevations node first",
    },
  ],
]);

export const formula = defineNode({
  type: "formula",
  version: 1,
  title: "Formula",
  category: "Amplitude",
  summary: "Replaces each sample by a formula of its value, time and position.",
  keywords: "expression equation calculator math custom function",
  guide: {
    formula: "a'(x, t) = f(a, t, x, k)",
    symbols:
      "a is the sample, t its time in ns, x its distance along the line in m, and k a number of your own.",
    use: "To try an idea that no node offers, such as a gain law of your own, a taper along the line or a threshold.",
    risk: "Anything that is not linear in a, such as abs or a threshold, adds frequencies that the ground never sent, and spoils a later filter or migration.",
    example: { formula: "a * (1 + k * max(t, 0)) ^ 2", k: 0.2 },
  },
  inputs: { section: port.section() },
  outputs: { section: port.section() },
  params: {
    formula: param.text({
      label: "Formula",
      default: SAMPLE,
      pattern: {
        test: new RegExp(`^[^]{0,${MOST_CHARACTERS}}$`),
        meaning: `a formula of up to ${MOST_CHARACTERS} characters`,
      },
      help:
        "Such as “a * exp(k * t)” or “t < 5 ? 0 : a”. Variables: a (the sample), t (ns), z (depth or elevation, m), x (distance, m), " +
        `trace, sample, easting, northing, elevation, k and pi. Functions: ${FUNCTION_NAMES.join(", ")}. A power is ^.`,
    }),
    k: param.number({
      label: "k",
      default: 1,
      min: -1e12,
      max: 1e12,
      slider: [0, 2],
      help: "A number for the formula that can be dragged, swept and exposed.",
    }),
  },
  async run({ section }, { formula: text, k }, { split, warn }) {
    const term = parseFormula(text);
    const constants = { k, pi: Math.PI };
    const given: Record<Variable["along"], Record<string, Float64Array>> = { down: {}, across: {} };
    for (const name of variablesIn(term)) {
      if (name === SAMPLE || Object.hasOwn(constants, name)) continue;
      const variable = VARIABLES.get(name);
      if (!variable)
        throw new InputError(
          `The formula has no variable "${name}". Use one of: ${[SAMPLE, ...VARIABLES.keys(), ...Object.keys(constants)].join(", ")}.`,
        );
      const values = variable.values(section);
      if (!values) throw new InputError(`The formula uses ${name}, which needs ${variable.needs}.`);
      given[variable.along][name] = values;
      if (section.crs === "EPSG:4326" && variable.needs === COORDINATES)
        warn(
          "easting and northing are degrees of longitude and latitude here. Project the line to get metres.",
        );
    }
    const data = await applyFormula(split, section, { term, constants, ...given });
    let lost = 0;
    for (let i = 0; i < data.length; i++) if (Number.isNaN(data[i]) && !Number.isNaN(section.data[i])) lost++;
    if (lost > 0)
      warn(
        `The formula has no finite value for ${countOf(lost, "sample")}, now missing. Look for a division by 0, an overflow, or the root or logarithm of a negative number.`,
      );
    const made = { ...section, data };
    const gain = Object.keys(given.down).length > 0 ? gainBetween(section, made) : null;
    return { section: gain ? withGain(made, gain) : made };
  },
});

import { least, rollup } from "d3-array";
import { InputError } from "../../data/errors.ts";
import { isGainedOverTime } from "../../data/gain.ts";
import type { Section } from "../../data/section.ts";
import { SOIL_NAMES, SOIL_PARAMETERS, type SoilModel, withUnit } from "../../data/soilModel.ts";
import type { Table } from "../../data/table.ts";
import { countOf, formatNumber } from "../../data/units.ts";
import { median, rms } from "../../dsp/statistics/statistics.ts";
import { defineNode, port, type RunContext } from "../../graph/index.ts";
import { attributesIn } from "../../physics/soil/attributes.ts";
import { invertEach, type SoilProblem } from "../../physics/soil/invertLine.ts";
import { attributeWeights, SoilSpace } from "../../physics/soil/soilSpace.ts";
import { responseInputs } from "../waveforms/responses.ts";
import { estimateTable, FLAGS, flagOf, type TraceResult } from "./estimateTable.ts";
import { invertParams } from "./invertParams.ts";
import { measureTraces } from "./measure.ts";
import { CATEGORY, EXAMPLE, IDEAL, modelPort, requireInModel } from "./shared.ts";
import { traceDetails } from "./traceDetails.ts";

const MOST_TRACES = 200_000;
const ADVICE: Record<string, string | undefined> = {
  [FLAGS.noFit]: "Check the scale, the time shift and the model's range.",
  [FLAGS.outside]: "The best fit lies on its edge, so all three values are doubtful. Build a wider model.",
  [FLAGS.narrow]: "The best fit is barely acceptable, so the uncertainty is probably set too low.",
};

function checkSuits(section: Section, model: SoilModel, { warn, note }: RunContext): void {
  if (section.traces > MOST_TRACES)
    throw new InputError(
      `${section.traces} traces are more than the ${MOST_TRACES} that can be inverted. Stack or Crop them.`,
    );
  if (model.origin === "half-space") note("Model", IDEAL);
  if (model.origin === "half-space" && !section.idealDipoles)
    warn(
      "This model is of ideal dipoles, and is not a calibration of a real antenna. For field data, build one from simulations of yours.",
    );
  if (section.acquisition.rangeGain?.db.some((db, _, [first]) => db !== first) || isGainedOverTime(section))
    warn("The traces carry a gain that changes with time, which the model does not. Invert them without it.");
}

/** How many times stronger the traces are than the model's, where its attributes say so. */
function strengthOf(results: readonly TraceResult[], { processing, values }: SoilModel): number {
  const kinds = attributesIn(processing);
  const sizeOf = (all: Float64Array): number => rms(all.filter((_, at) => !kinds[at % kinds.length].isTime));
  const sizes = results.flatMap(({ measured }) =>
    "attributes" in measured ? sizeOf(measured.attributes) : [],
  );
  return median(sizes) / sizeOf(values);
}

function report(
  results: readonly TraceResult[],
  table: Table,
  problem: SoilProblem,
  { warn, note }: RunContext,
): void {
  const kinds = results.flatMap((result) => flagOf(result, problem)?.split(":")[0] ?? []);
  for (const [kind, count] of rollup(kinds, ({ length }) => length, String))
    warn(
      `${count} of ${countOf(results.length, "trace")}: ${kind}. ${ADVICE[kind] ?? "Those rows are left empty."}`,
    );
  const strength = kinds.includes(FLAGS.noFit) ? strengthOf(results, problem.model) : 1;
  if (Math.abs(Math.log(strength)) > Math.log(3))
    warn(
      `The traces are about ${formatNumber(strength, 2)} times as strong as the model's. Calibrate the scale on known ground.`,
    );
  for (const name of SOIL_NAMES) {
    const at = table.columns.findIndex((column) => column.name === name);
    const [found, lows, highs] = table.columns
      .slice(at, at + 3)
      .map(({ values }) => values.filter((cell) => typeof cell === "number"));
    if (found.length === 0) continue;
    const [middle, low, high] = [found, lows, highs].map((values) => formatNumber(median(values), 3));
    const detail = results.length > 1 ? "median" : low === high ? "fixed" : `${low} to ${high}`;
    note(SOIL_PARAMETERS[name].label, `${withUnit(name, middle)} (${detail})`);
  }
}

export const invertSoil = defineNode({
  type: "invert-soil",
  version: 1,
  title: "Ground properties",
  category: CATEGORY,
  summary:
    "Finds the permittivity, conductivity and standoff under each trace from its early waveform, with the range that fits.",
  keywords: "invert inversion soil early time direct wave antenna height moisture uncertainty profile",
  guide: {
    formula: String.raw`\text{misfit}=\frac{\lVert\mathbf A(\varepsilon,\sigma,h)-\mathbf d\rVert}{\lVert\mathbf d\rVert}\le u`,
    symbols:
      "d is the trace's attributes, A the model's for permittivity ε, conductivity σ and standoff h, and u the uncertainty.",
    use: "On raw traces of a ground-coupled antenna, without gain or background removal, and with a model of that same antenna.",
    risk: "A wrong scale or time zero still fits well, and gives the wrong soil. The range is of the soils that fit, and is no confidence interval.",
    example: EXAMPLE,
  },
  onShow: true,
  inputs: {
    section: port.section({ domain: "time" }),
    model: modelPort,
    convolveWith: responseInputs.convolveWith,
  },
  outputs: {
    table: port.table({ label: "Profile" }),
    acceptable: port.section({ label: "Acceptable set" }),
    fit: port.table({ label: "Fit" }),
    steps: port.table({ label: "Steps" }),
  },
  face: ["Permittivity", "Conductivity"],
  params: invertParams,
  async run(inputs, params, context) {
    const { section, model } = inputs;
    checkSuits(section, model, context);
    const space = new SoilSpace(model);
    const held = SOIL_NAMES.map((name, axis) => {
      const value = params[name];
      if (value === "auto") return model.grid[name].length > 1 ? null : 0;
      requireInModel(model, name, value, name);
      return space.shareOf(axis, value);
    });
    const problem = { model, held, uncertainty: params.uncertainty };
    const measured = measureTraces(inputs, params, context);
    const usable = measured.flatMap((each, trace) => ("attributes" in each ? { trace, ...each } : []));
    const weights = attributeWeights(model);
    const weighted = usable.map(({ attributes }) => attributes.map((value, j) => value * weights[j]));
    const estimates = await invertEach(context.split, weighted, problem);
    const byTrace = new Map(usable.map(({ trace }, index) => [trace, estimates[index]]));
    const results = measured.map((each, trace) => ({ measured: each, estimate: byTrace.get(trace) }));
    const table = estimateTable(section, results, problem);
    report(results, table, problem, context);

    // A recipe must still run on a line that is shorter than the one on which a trace was chosen.
    const wanted = params.detailTrace === "auto" ? section.traces >> 1 : params.detailTrace;
    const nearest = least(usable.keys(), (index) => Math.abs(usable[index].trace - wanted)) ?? 0;
    const { trace, attributes } = usable[nearest];
    if (params.detailTrace === "auto") context.derive("detailTrace", trace);
    else if (trace !== wanted) context.note("Details", `of trace ${trace}, the nearest that was inverted`);
    return { table, ...traceDetails(trace, attributes, estimates[nearest].place, problem, params.plane) };
  },
});

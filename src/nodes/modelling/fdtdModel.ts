import type { GroundModel } from "../../data/groundModel.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { runShots } from "../../physics/forward/fdtd.ts";
import type { Recording } from "../../physics/forward/recording.ts";
import { admitRun, type FdtdRun, gridParams, outlookOf, planRun } from "./fdtdGrid.ts";
import { type Remarks, recordedSection, surveyOf, surveyParams } from "./survey.ts";

const fdtdParams = {
  ...surveyParams,
  directWave: param.boolean({
    label: "Keep the direct wave",
    default: true,
    help: "Off, a shot over the first layer alone is subtracted, which leaves only the echoes.",
  }),
  ...gridParams,
};

function planLine(
  model: GroundModel,
  params: ValuesOf<typeof fdtdParams>,
  remarks: Remarks,
): FdtdRun & { recording: Recording; distanceM: Float64Array } {
  const survey = surveyOf(model, params, remarks);
  const { shots } = survey.recording;
  const bare = params.directWave ? [] : params.layout === "cmp" ? shots : [shots[shots.length >> 1]];
  return { ...survey, ...planRun(model, survey.recording, params, remarks, bare) };
}

export const fdtdModel = defineNode({
  type: "fdtd-model",
  version: 1,
  title: "FDTD simulation",
  category: "Modelling",
  summary:
    "Simulates the whole wave field on a grid, shot by shot: slow, but with every multiple and shadow.",
  guide: {
    formula: String.raw`\mu\,\frac{\partial \mathbf{H}}{\partial t} = -\nabla \times \mathbf{E}, \qquad \frac{\partial \mathbf{D}}{\partial t} + \sigma \mathbf{E} = \nabla \times \mathbf{H} - \mathbf{J}`,
    symbols:
      "Maxwell's equations, stepped on a 2-D grid with E along strike. J is the antenna's current, σ the conductivity, and D follows E through each medium's relaxation.",
    use: "When targets are close together, shallow or hollow, so that multiples, shadows and waves along the surface matter.",
    risk: "Coarse cells delay the high frequencies and add a ringing tail. It is 2-D: every shape is endless across the line, and amplitudes do not compare with field data.",
    example: "examples/ground",
  },
  keywords: "forward model synthetic finite difference full waveform maxwell gprmax cmp 2dradar",
  inputs: { model: port.of(["model"]) },
  outputs: { section: port.section() },
  params: fdtdParams,
  outlook: ({ model }, params, context) => outlookOf(planLine(model, params, context)),
  async run({ model }, params, context) {
    const { recording, distanceM, ...run } = planLine(model, params, context);
    admitRun(run, params.budgetS, context);
    const all = await runShots(context.split, run.jobs);
    const count = distanceM.length * recording.samples;
    const [data, direct] = [all.subarray(0, count), all.subarray(count)];
    if (direct.length > 0) for (let i = 0; i < count; i++) data[i] -= direct[i % direct.length];
    return { section: recordedSection(model, recording, distanceM, data) };
  },
});

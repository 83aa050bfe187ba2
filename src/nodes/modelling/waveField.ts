import type { GroundModel } from "../../data/groundModel.ts";
import { defineNode, port } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { recordWaveField } from "../../physics/forward/snapshots.ts";
import { admitRun, type FdtdRun, gridParams, outlookOf, planRun } from "./fdtdGrid.ts";
import { midpointM, pulseParams, type Remarks, recordedSection, recordingOf, shotAt } from "./survey.ts";

const fieldParams = { midpointM, ...pulseParams, ...gridParams };

function planShot(model: GroundModel, params: ValuesOf<typeof fieldParams>, remarks: Remarks): FdtdRun {
  const middleM =
    params.midpointM === "auto" ? remarks.derive("midpointM", model.widthM / 2) : params.midpointM;
  return planRun(
    model,
    recordingOf(model, params, [shotAt(middleM, params.separationM)], remarks),
    params,
    remarks,
  );
}

export const waveField = defineNode({
  type: "wave-field",
  version: 1,
  title: "Wave field",
  category: "Modelling",
  summary: "Plays one FDTD shot as an animation over the model, beside the trace being recorded.",
  guide: {
    formula: String.raw`\mu\,\frac{\partial \mathbf{H}}{\partial t} = -\nabla \times \mathbf{E}, \qquad \frac{\partial \mathbf{D}}{\partial t} + \sigma \mathbf{E} = \nabla \times \mathbf{H} - \mathbf{J}`,
    symbols:
      "Maxwell's equations, as in FDTD simulation. The picture is E along strike, and J is the antenna's current.",
    use: "To see where an echo comes from: follow a wave front from the antenna to the target and back.",
    risk: "It is one shot in two dimensions, where waves spread less than in real ground. The direct wave is so strong that faint echoes need a high contrast.",
    example: "examples/ground",
  },
  keywords: "animation movie snapshot fdtd forward propagation",
  inputs: { model: port.of(["model"]) },
  outputs: { field: port.of(["wavefield"]), section: port.section({ label: "Trace" }) },
  params: fieldParams,
  outlook: ({ model }, params, context) => outlookOf(planShot(model, params, context)),
  run({ model }, params, context) {
    const run = planShot(model, params, context);
    admitRun(run, params.budgetS, context);
    const [job] = run.jobs;
    const { shot } = job;
    const distanceM = Float64Array.of((shot.sourceM + shot.receiverM) / 2);
    const section = recordedSection(model, { ...job.recording, shots: [shot] }, distanceM);
    return { field: recordWaveField(job, section, context.progress), section };
  },
});

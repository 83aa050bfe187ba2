import { InputError } from "../../data/errors.ts";
import { formatNumber } from "../../data/units.ts";
import type { UxoTarget } from "../../data/uxo.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";
import type { NumberParam } from "../../graph/params.ts";
import { digListTable, isConfident, remarksOn } from "../../io/uxo/digList.ts";
import { invertSurvey } from "../../physics/uxo/invert.ts";
import { targetsPort, valuesPort } from "./shared/ports.ts";

const MOST_WARNINGS = 10;
/** Wider than this, a window may well hold several targets. */
const WIDEST_M = 6;

const noiseParam = (label: string): NumberParam<number | "auto"> =>
  param.number({
    label,
    unit: "%",
    default: "auto",
    auto: true,
    min: 1e-6,
    max: 100,
    slider: [0.1, 50],
    log: true,
    help: "As a share of the RMS in a target's window. Automatic takes the picker's level, or else the residual's scatter from station to station.",
  });

function report(targets: readonly UxoTarget[], { warn, note }: RunContext): void {
  const doubtful = targets.filter((target) => remarksOn(target).length > 0);
  for (const target of doubtful.slice(0, MOST_WARNINGS))
    warn(`${target.name}: ${remarksOn(target).join("; ")}.`);
  if (doubtful.length > MOST_WARNINGS)
    warn(`${doubtful.length - MOST_WARNINGS} more targets have remarks. See the table.`);
  const missed = targets.filter(({ transient }) => transient?.reachedNoise === false).map(({ name }) => name);
  if (missed.length > 0) warn(`The transient fit does not reach the noise level for ${missed.join(", ")}.`);
  const fit = targets.length === 1 ? targets[0].static : null;
  if (!fit) return note("Found", `${targets.filter(isConfident).length} of ${targets.length} confident`);
  note("Found", `${fit.shape}${isConfident(targets[0]) || fit.shape === "unknown" ? "" : ", not confident"}`);
  note("Depth", `${(-fit.zM).toFixed(3)} ± ${formatNumber(fit.margins.zM, 2)} m`);
  if (fit.misfit !== null) note("Misfit", `${fit.misfit.toFixed(2)} × noise`);
}

export const uxoInvert = defineNode({
  type: "uxo-invert",
  version: 1,
  title: "UXO invert",
  category: "UXO",
  summary:
    "Fits each target's place, attitude and polarizabilities, with intervals, and calls it a rod, a disk or a ball.",
  keywords: "alltem ordnance estimate parameters inversion gauss newton dipole classify",
  guide: {
    formula: String.raw`\min_{r}\ \min_{q}\ \lVert d-A(r)\,q\rVert^2,\qquad C=\frac{\lVert d-Aq\rVert^2}{n-9}\,(Z^{\mathsf T}Z)^{-1}`,
    symbols:
      "d holds the n values, r is the place and q the tensor's six elements. Z holds the model's slopes by all nine, and C is their covariance. A 95 % interval is ±1.96 standard deviations.",
    use: "On calibrated values without background: those of one target, or a survey with picked windows. The static and the transient response are fitted apart.",
    risk: "The intervals cover random noise only, not errors of position, calibration or the model. A shape is not a clearance decision: it never shows that an object is safe.",
    example: "uxo-round-trip",
  },
  face: ["Found", "Depth"],
  inputs: { values: valuesPort },
  outputs: { targets: targetsPort, table: port.table() },
  params: {
    method: param.choice({
      label: "Method",
      default: "projection",
      options: { projection: "Variable projection", "gauss-newton": "Gauss-Newton, five starts" },
      help: "Variable projection searches only the place, and allows any attitude. Gauss-Newton is GP Workbench's, and keeps the second axis horizontal.",
    }),
    noisePercent: noiseParam("Static noise"),
    transientNoisePercent: noiseParam("Transient noise"),
  },
  async run({ values }, { method, noisePercent, transientNoisePercent }, context) {
    const share = (percent: number | "auto"): number | null => (percent === "auto" ? null : percent / 100);
    const noiseShare = { static: share(noisePercent), transient: share(transientNoisePercent) };
    const found = await invertSurvey(context.split, values, { method, noiseShare });
    if (!values.windows) {
      const [{ static: fit, transient, remarks, window }] = found;
      if (!fit && !transient)
        throw new InputError(
          `No target can be fitted: ${remarks[0] ?? "there are no values"}. Supply several lines and channels that cross the anomaly.`,
        );
      if (Math.max(window.widthM, window.heightM) > WIDEST_M)
        context.warn(
          "The whole survey is fitted as one target. If it may hold more, put Anomaly picker before this node.",
        );
    } else if (found.length === 0)
      context.warn(
        "No anomaly is picked, so the list is empty. That does not show that the ground is clear.",
      );
    report(found, context);
    const targets = { kind: "uxo-targets" as const, survey: values, targets: found };
    return { targets, table: digListTable(targets) };
  },
});

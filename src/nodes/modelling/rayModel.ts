import { InputError } from "../../data/errors.ts";
import { type Circle, type GroundModel, isPolygon, outlineOf } from "../../data/groundModel.ts";
import { formatNumber } from "../../data/units.ts";
import { defineNode, port } from "../../graph/index.ts";
import { frequencyCount } from "../../physics/forward/raySpectra.ts";
import { facetLengthM, traceRays } from "../../physics/forward/rays.ts";
import type { Recording } from "../../physics/forward/recording.ts";
import { recordedSection, surveyOf, surveyParams } from "./survey.ts";

/** Echoes times frequencies: about a minute of one core. */
const MOST_TERMS = 1e10;

/** Counts each order of a pipe's series as an echo. */
function termsOf(model: GroundModel, recording: Recording): number {
  const facetM = facetLengthM(model, recording.antennaMhz);
  const edgesM = model.bodies
    .map(outlineOf)
    .flatMap((points) => points.slice(1).map(([x, z], i) => Math.hypot(x - points[i][0], z - points[i][1])));
  const echoes = edgesM.reduce((sum, edgeM) => sum + Math.ceil(edgeM / facetM), 100 * model.layers.length);
  return echoes * recording.shots.length * frequencyCount(recording);
}

function touch(a: Circle, b: Circle): boolean {
  return Math.hypot(a.centre[0] - b.centre[0], a.centre[1] - b.centre[1]) < a.radiusM + b.radiusM;
}

export const rayModel = defineNode({
  type: "ray-model",
  version: 1,
  title: "Fast simulation",
  category: "Modelling",
  summary: "Simulates a model's echoes along rays, with dispersion and loss, fast enough to follow a drag.",
  guide: {
    formula: String.raw`E(\omega) = S(\omega) \sum_{\text{rays}} A(\omega)\,\exp\!\Big(\!-i \sum_j k_j(\omega)\,\ell_j\Big)`,
    symbols:
      "S is the source's spectrum. A ray runs a length ℓⱼ through each medium of complex wavenumber kⱼ, and A holds its spreading, transmission and reflection or scattering.",
    use: "While drawing a model, and for long lines over layers and separate targets.",
    risk: "It leaves out the direct wave, scattering between objects and the shadows of pipes, and is rough within a wavelength of the antennas. Check a crowded model with FDTD.",
    example: "utility-trench",
  },
  keywords: "forward model synthetic ray engine cmp 2dradar",
  inputs: { model: port.of(["model"]) },
  outputs: { section: port.section() },
  params: surveyParams,
  async run({ model }, params, context) {
    const { recording, distanceM } = surveyOf(model, params, context);
    const terms = termsOf(model, recording);
    if (terms > MOST_TERMS) {
      throw new InputError(
        `This needs ${formatNumber(terms, 2)} terms, and the limit is ${formatNumber(MOST_TERMS)}. Raise traceSpacingM, or lower antennaMhz or windowNs.`,
      );
    }
    const pipes = model.bodies.flatMap((body) => (isPolygon(body) ? [] : [body]));
    if (pipes.some((pipe, i) => pipes.slice(0, i).some((other) => touch(pipe, other))))
      context.warn(
        "Pipes overlap, and each is simulated as if it were alone. Use FDTD simulation for a pipe within a pipe.",
      );
    if (pipes.some(({ centre, radiusM }) => centre[1] < radiusM))
      context.warn("A pipe breaks the surface, where rays do not hold. Lower it, or use FDTD simulation.");
    return {
      section: recordedSection(model, recording, distanceM, await traceRays(context.split, model, recording)),
    };
  },
});

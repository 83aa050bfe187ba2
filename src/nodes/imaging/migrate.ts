import { InputError } from "../../data/errors.ts";
import type { Section } from "../../data/section.ts";
import { formatNumber } from "../../data/units.ts";
import { defineNode, port, type RunContext } from "../../graph/index.ts";
import { dispersiveMigrate } from "../../physics/migration/dispersive.ts";
import { kirchhoffMigrate } from "../../physics/migration/kirchhoff.ts";
import { phaseShiftMigrate } from "../../physics/migration/phaseShift.ts";
import type { MigrationOptions } from "../../physics/migration/record.ts";
import { stoltMigrate } from "../../physics/migration/stolt.ts";
import { requireEvenSpacingM, resolveVelocity } from "../shared/geometry.ts";
import { resolveSeparation, resolveSurface } from "./antennas.ts";
import { resolveMaxFrequency } from "./bandLimit.ts";
import { gainLimitsFor, resolveMedium, reversesLoss } from "./lossyGround.ts";
import { type MigrateValues, migrateParams } from "./migrateParams.ts";

async function atOneVelocity(
  section: Section,
  options: MigrationOptions,
  params: MigrateValues,
  context: RunContext,
): Promise<Section> {
  if (params.method === "phase-shift") return phaseShiftMigrate(context.split, section, options);
  if (params.method === "stolt") return stoltMigrate(context.split, section, options);
  const separationM = resolveSeparation(section, params.antennaSeparationM, context);
  const image = await kirchhoffMigrate(context.split, section, {
    ...options,
    apertureDeg: params.apertureDeg,
    antiAlias: params.antiAlias,
    separationM,
    elevationsM:
      params.output === "elevation"
        ? resolveSurface(section, options.spacingM, params.surfaceSmoothingM, context)
        : undefined,
  });
  // The image is that of antennas at one point, so no later step may allow for their separation again.
  return separationM > 0 ? { ...image, acquisition: { ...image.acquisition, antennaSeparationM: 0 } } : image;
}

export const migrate = defineNode({
  type: "migrate",
  version: 1,
  title: "Migrate",
  category: "Imaging",
  summary: "Collapses hyperbolas to points and moves dipping layers to where they really are.",
  keywords: "migration gazdag phase shift stolt f-k kirchhoff focus depth topography dispersive attenuation",
  guide: {
    formula: String.raw`I(x,z)=\iint D(k_x,\omega)\,e^{i(k_xx+k_zz)}\,dk_x\,d\omega\qquad k_z=\sqrt{\left(\frac{2\omega}{v}\right)^2-k_x^2}`,
    symbols:
      "D is the line's spectrum and v the velocity, which is complex in lossy ground. Stolt makes the same sum by a change of variable, and Kirchhoff by adding along each hyperbola.",
    use: "Late in a recipe, on evenly spaced traces with time zero set and a measured velocity, to see the true size, place and dip of targets.",
    risk: "A wrong velocity leaves frowns or makes smiles, and spikes and the line's ends smear into arcs. Echoes from beside the line are put under it. Reversing attenuation lifts noise too, unless a system response limits the gain.",
    example: "standard-2d",
  },
  inputs: {
    section: port.section({ domain: "time" }),
    medium: port.optional(port.medium({ label: "Medium" })),
    response: port.optional(port.section({ label: "System response", domain: "time" })),
  },
  outputs: { section: port.section() },
  params: migrateParams,
  async run({ section, medium, response }, params, context) {
    const { method, output } = params;
    const spacingM = requireEvenSpacingM(section, "Migrate");
    if (output === "elevation" && method !== "kirchhoff")
      throw new InputError(
        "Only Kirchhoff migrates from topography. Set method to kirchhoff, or output to depth.",
      );
    if (reversesLoss(params) && !medium)
      throw new InputError('Reversing attenuation needs the ground\'s loss. Wire a Medium node to "medium".');
    const separationM = section.acquisition.antennaSeparationM;
    if (separationM && method !== "kirchhoff") {
      const [apart, shallow] = [separationM, 3 * separationM].map((metres) => formatNumber(metres, 3));
      context.note("Antennas", `${apart} m apart, but taken as one point. Above ${shallow} m, use Kirchhoff`);
    }

    const ground = medium && resolveMedium(section, medium, params, context);
    const velocityMPerNs = ground?.velocityMPerNs ?? resolveVelocity(section, params.velocityMPerNs, context);
    const options = {
      spacingM,
      maxFrequencyMhz: resolveMaxFrequency(section, params.maxFrequencyMhz, context),
    };
    if (ground && !ground.plain && output !== "elevation") {
      const gainLimits = gainLimitsFor(section, response, params, context);
      return {
        section: await dispersiveMigrate(context.split, section, {
          ...options,
          ...ground,
          output,
          gainLimits,
        }),
      };
    }
    if (reversesLoss(params)) context.warn("The Medium has no loss, so there is no attenuation to reverse.");
    const image = await atOneVelocity(section, { ...options, velocityMPerNs }, params, context);
    const depth = { domain: "depth" as const, start: 0, step: (velocityMPerNs * section.axis.step) / 2 };
    return { section: output === "depth" ? { ...image, axis: depth } : image };
  },
});

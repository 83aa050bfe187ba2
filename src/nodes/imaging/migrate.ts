import { InputError } from "../../data/errors.ts";
import type { KnownGround } from "../../data/ground.ts";
import type { Medium } from "../../data/medium.ts";
import type { Section } from "../../data/section.ts";
import { formatNumber } from "../../data/units.ts";
import { defineNode, port, type RunContext } from "../../graph/index.ts";
import { dispersiveMigrate } from "../../physics/migration/dispersive.ts";
import { type KirchhoffOptions, kirchhoffMigrate } from "../../physics/migration/kirchhoff.ts";
import { phaseShiftMigrate } from "../../physics/migration/phaseShift.ts";
import { advanced, delayed } from "../../physics/migration/record.ts";
import { stoltMigrate } from "../../physics/migration/stolt.ts";
import { groundOf } from "../../physics/velocity/sectionGround.ts";
import { imageInDepth } from "../../physics/velocity/toDepth.ts";
import { requireEvenSpacingM } from "../shared/geometry.ts";
import { resolveLayers, topVelocity, velocityValue } from "../shared/ground.ts";
import { resolveSeparation, resolveSurface } from "./antennas.ts";
import { resolveMaxFrequency } from "./bandLimit.ts";
import { gainLimitsFor, resolveMedium, reversesLoss } from "./lossyGround.ts";
import { type MigrateValues, migrateParams } from "./migrateParams.ts";

async function atOneVelocity(
  section: Section,
  options: Omit<KirchhoffOptions, "apertureDeg" | "antiAlias">,
  params: MigrateValues,
  context: RunContext,
): Promise<Section> {
  if (params.method === "phase-shift") return phaseShiftMigrate(context.split, section, options);
  if (params.method === "stolt") return stoltMigrate(context.split, section, options);
  return kirchhoffMigrate(context.split, section, {
    ...options,
    apertureDeg: params.apertureDeg,
    antiAlias: params.antiAlias,
  });
}

/** The ground as Migrate takes it, with a wired medium as its method sees that. */
function groundFor(
  { section, medium }: { section: Section; medium?: Medium },
  params: MigrateValues,
  context: RunContext,
): { known: KnownGround; lossy?: ReturnType<typeof resolveMedium> } {
  const lossy = medium && resolveMedium(section, medium, params, context);
  return { known: resolveLayers(section, lossy?.medium, params.velocityMPerNs, context), lossy };
}

export const migrate = defineNode({
  type: "migrate",
  version: 2,
  title: "Migrate",
  category: "Imaging",
  summary: "Collapses hyperbolas to points and moves dipping layers to where they really are.",
  keywords:
    "migration gazdag phase shift stolt f-k kirchhoff focus depth topography dispersive attenuation saft diffraction stack",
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
  outputs: { section: port.section(), velocity: port.optional(port.number({ label: "Velocity used" })) },
  params: migrateParams,
  upgrades: { 1: (params) => ({ focusPeak: false, ...params }) },
  early: {
    output: "velocity",
    run: (inputs, params, context) => velocityValue(groundFor(inputs, params, context).known),
  },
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

    const { known, lossy } = groundFor({ section, medium }, params, context);
    const kirchhoff = method === "kirchhoff";
    const typedM = kirchhoff
      ? resolveSeparation(section, known, params.antennaSeparationM, context)
      : undefined;
    const ground = groundOf(section, known, typedM);
    const { step } = section.axis;
    // An image in time goes back onto the record's own times, so there the delay is in whole samples.
    const late = params.focusPeak ? Math.round(ground.delayNs / step) : 0;
    const record = advanced(section, output === "time" ? late * step : ground.delayNs);
    const options = {
      spacingM,
      maxFrequencyMhz: resolveMaxFrequency(section, params.maxFrequencyMhz, context),
    };
    let image: Section;
    if (lossy && !lossy.plain && output !== "elevation") {
      const gainLimits = gainLimitsFor(record, response, params, context);
      image = await dispersiveMigrate(context.split, record, { ...options, ...lossy, output, gainLimits });
    } else {
      if (reversesLoss(params))
        context.warn("The Medium has no loss, so there is no attenuation to reverse.");
      const elevationsM =
        output === "elevation"
          ? resolveSurface(section, spacingM, params.surfaceSmoothingM, context)
          : undefined;
      const velocityMPerNs = topVelocity(ground, context);
      const all = { ...options, velocityMPerNs, separationM: ground.separationM, elevationsM };
      image = await atOneVelocity(record, all, params, context);
      if (elevationsM) image = { ...image, columns: { ...image.columns, z: elevationsM } };
    }

    // Kirchhoff's image is that of antennas at one point, so no later step may allow for their separation again.
    const left = kirchhoff ? { ...ground, separationM: 0 } : ground;
    if (output === "time") image = delayed(image, late);
    else if (output === "depth") image = imageInDepth(image, left, context.progress);
    const { acquisition } = image;
    return {
      section: {
        ...image,
        acquisition:
          kirchhoff && ground.separationM > 0 ? { ...acquisition, antennaSeparationM: 0 } : acquisition,
        ground:
          kirchhoff || output !== "time"
            ? left
            : { ...known, ...section.ground, layers: known.layers, origin: known.origin },
        migrated: true,
      },
      velocity: undefined,
    };
  },
});

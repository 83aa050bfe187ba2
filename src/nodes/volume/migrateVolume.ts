import { InputError } from "../../data/errors.ts";
import { formatNumber, periodNs } from "../../data/units.ts";
import { sectionLike } from "../../data/volume.ts";
import { defineNode, port } from "../../graph/index.ts";
import { advanced } from "../../physics/migration/record.ts";
import { stoltMigrateVolume } from "../../physics/migration/stolt3d.ts";
import { groundOf } from "../../physics/velocity/sectionGround.ts";
import { maxFrequencyParam, resolveMaxFrequency } from "../imaging/bandLimit.ts";
import { migrateParams } from "../imaging/migrateParams.ts";
import { AUTOMATIC_VELOCITY, resolveLayers, topVelocity } from "../shared/ground.ts";
import { centreMhz } from "../shared/sampling.ts";

export const migrateVolume = defineNode({
  type: "migrate-volume",
  version: 1,
  title: "Migrate in 3-D",
  category: "Volume",
  summary: "Focuses a volume along and across the lines at once, by Stolt's method.",
  keywords: "stolt 3d migration f-k focus cube",
  guide: {
    formula: String.raw`\omega = \sqrt{\omega_\tau^2 + \tfrac{v^2}{4}\,(k_x^2 + k_y^2)}`,
    symbols:
      "Each frequency ω of the record moves to the image's ω_τ. v is the velocity, and k the wavenumbers in plan.",
    use: "On signed amplitudes from lines about a quarter wavelength apart. A pipe that crosses the lines at an angle only focuses in 3-D.",
    risk: "It takes one velocity, level ground and antennas at one point. Wide lines alias, and edges and gaps smear into arcs.",
    example: "depth-slices",
  },
  inputs: { volume: port.of(["volume"]) },
  outputs: { volume: port.of(["volume"]) },
  params: {
    velocityMPerNs: {
      ...migrateParams.velocityMPerNs,
      help: `Too low leaves rings that widen with depth. ${AUTOMATIC_VELOCITY}`,
    },
    maxFrequencyMhz: maxFrequencyParam,
  },
  async run({ volume }, params, context) {
    if (volume.slicing || volume.axis.domain !== "time")
      throw new InputError(
        "3-D migration needs a whole volume in time. Move it before Slices and any conversion to depth.",
      );
    if (!volume.signed)
      throw new InputError(
        "3-D migration needs signed amplitudes, not envelopes. Set values to amplitude on Volume.",
      );
    const traces = sectionLike(volume, volume.data, "volume");
    const ground = groundOf(traces, resolveLayers(traces, undefined, params.velocityMPerNs, context));
    const velocityMPerNs = topVelocity(ground, context);
    const maxFrequencyMhz = resolveMaxFrequency(traces, params.maxFrequencyMhz, context);
    const quarterM = (velocityMPerNs * periodNs(centreMhz(traces, context))) / 4;
    const coarsestM = Math.max(volume.cellM, volume.survey.spacingM ?? 0);
    if (coarsestM > 1.01 * quarterM)
      context.warn(
        `Lines or cells ${formatNumber(coarsestM, 2)} m apart are over a quarter wavelength, ${formatNumber(quarterM, 2)} m, so steep flanks alias and do not focus.`,
      );
    if (volume.survey.blurM > 2 * quarterM)
      context.warn(
        "The conical filter is over half a wavelength in radius, and has averaged away the flanks. Grid by inverse distance.",
      );
    const image = await stoltMigrateVolume(
      context.split,
      advanced(volume, ground.delayNs),
      { velocityMPerNs, maxFrequencyMhz },
      context.progress,
    );
    return { volume: { ...advanced(image, -ground.delayNs), ground, migrated: true } };
  },
});

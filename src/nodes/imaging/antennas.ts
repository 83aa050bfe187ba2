// Where the antennas were, for Migrate.

import { InputError } from "../../data/errors.ts";
import type { KnownGround } from "../../data/ground.ts";
import type { Section } from "../../data/section.ts";
import { countOf } from "../../data/units.ts";
import { smoothSurface } from "../../dsp/filters/smoothSurface.ts";
import type { RunContext } from "../../graph/index.ts";
import { slopesOf } from "../../physics/migration/kirchhoff.ts";

export function resolveSeparation(
  section: Section,
  known: KnownGround,
  given: number | "auto",
  context: RunContext,
): number {
  if (given !== "auto") return given;
  const stated = section.ground?.separationM ?? known.separationM ?? section.acquisition.antennaSeparationM;
  if (stated === null)
    context.warn("The file states no antenna separation, so 0 is assumed. Set antennaSeparationM.");
  return context.derive("antennaSeparationM", stated ?? 0);
}

/** The elevation of every trace. */
export function resolveSurface(
  section: Section,
  spacingM: number,
  smoothingM: number,
  context: RunContext,
): Float64Array {
  const { z } = section.columns;
  const missing = z?.filter((value) => !Number.isFinite(value)).length;
  if (!z || missing) {
    throw new InputError(
      `An image in elevation needs every trace's elevation, and ${missing ? `it is missing for ${countOf(missing, "trace")}` : "this line has none"}. Give it positions with elevations, or set output to depth.`,
    );
  }
  const surface = smoothSurface(z, Math.round(smoothingM / spacingM / 2));
  const steep = slopesOf(surface, spacingM).filter((slope) => Math.abs(slope) > 1).length;
  if (steep > 0) {
    context.warn(
      `The surface is steeper than 45° at ${countOf(steep, "trace")}. If that is noise in the elevations, raise surfaceSmoothingM.`,
    );
  }
  return surface;
}

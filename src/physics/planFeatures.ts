// A feature on a plan is a place on the survey and a time. Its coordinates and its depth follow from those.
import { mean } from "d3-array";
import type { DrawnFeature } from "../data/planMarks.ts";
import type { FeatureShape, Place, PlanFeature, Volume } from "../data/volume.ts";
import { nearestTraces, tidy } from "../dsp/volume/anchors.ts";
import { drawingOn, locate } from "../dsp/volume/drawings.ts";
import { depthAtTimeM, timeAtDepthNs } from "./velocity/ground.ts";
import { type Height, heightOf } from "./volumeLevels.ts";

/** The mean elevation of the ground over some places; null if the lines have none. */
function surfaceM({ survey: { tracks = [] } }: Volume, places: readonly Place[]): number | null {
  const levelled = tracks.filter(({ z }) => z);
  const nearest = places.flatMap((place) => nearestTraces(levelled, place).slice(0, 1));
  return mean(nearest, ({ track, trace }) => track.z?.[trace]) ?? null;
}

/** A feature to save, on one of a volume's levels. */
export function markFeature(
  volume: Volume,
  level: number,
  { shape, label, places }: { shape: FeatureShape; label: string; places: readonly Place[] },
): DrawnFeature {
  let height = heightOf(volume, level);
  const groundM = height.elevationM === null ? null : surfaceM(volume, places);
  if (volume.ground && height.elevationM !== null && groundM !== null && groundM >= height.elevationM) {
    const depthM = groundM - height.elevationM;
    height = { ...height, depthM, timeNs: timeAtDepthNs(volume.ground, depthM) };
  }
  const known = Object.entries(height).flatMap(([field, value]) =>
    value === null ? [] : [[field, tidy(value)]],
  );
  return { shape, label, ...Object.fromEntries(known), ...drawingOn(volume, places) } as DrawnFeature;
}

function heightNow(volume: Volume, drawn: DrawnFeature, places: readonly Place[], laterNs: number): Height {
  const saved = {
    timeNs: drawn.timeNs ?? null,
    depthM: drawn.depthM ?? null,
    elevationM: drawn.elevationM ?? null,
  };
  if (saved.timeNs === null) return saved;
  const timeNs = tidy(saved.timeNs + laterNs);
  if (!volume.ground) return { ...saved, timeNs };
  const depthM = depthAtTimeM(volume.ground, timeNs);
  if (depthM === null) return { timeNs, depthM, elevationM: null };
  const savedGroundM =
    saved.elevationM === null || saved.depthM === null ? null : saved.elevationM + saved.depthM;
  const hasElevation = volume.axis.domain === "elevation" || saved.elevationM !== null;
  const groundM = hasElevation ? (surfaceM(volume, places) ?? savedGroundM) : null;
  return {
    timeNs,
    depthM: tidy(depthM),
    elevationM: groundM === null ? saved.elevationM : tidy(groundM - depthM),
  };
}

/** A saved feature on the plan as it is now, or why it has no place there. */
export function featureOn(
  volume: Volume,
  drawn: DrawnFeature,
): { feature?: PlanFeature; lost?: string; reframed?: boolean } {
  const found = locate(volume, drawn);
  if (!found.places) return found;
  const { places, laterNs, reframed } = found;
  const { shape, label = "" } = drawn;
  return { feature: { shape, label, places, ...heightNow(volume, drawn, places, laterNs) }, reframed };
}

/** A recipe's marks on its own example are no part of the user's job. */
export const isExample = ({ survey }: Volume, { drawnOn }: DrawnFeature): boolean =>
  drawnOn === "synthetic" && !survey.ties.includes(drawnOn);

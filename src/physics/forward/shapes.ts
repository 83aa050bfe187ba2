// The ground as a pipeline file holds it, and its meaning.
import type { Body, Fill, GroundModel, Place } from "../../data/groundModel.ts";
import { formatNumber } from "../../data/units.ts";
import { MATERIAL_PRESETS } from "../presets.ts";

export const MOST_CORNERS = 200;

export const MEDIUM_FIELDS = {
  permittivity: { label: "Permittivity, static", min: 1, max: 1000 },
  permittivityHigh: { label: "Permittivity, high", min: 1, max: 1000 },
  tauNs: { label: "Relaxation time", unit: "ns", min: 1e-4, max: 1e6 },
  alpha: { label: "Cole-Cole α", min: 0.05, max: 1 },
  conductivityMsPerM: { label: "Conductivity", unit: "mS/m", min: 0, max: 1e5 },
  permeability: { label: "Permeability", min: 1, max: 100 },
};

export type OwnMedium = Readonly<Record<keyof typeof MEDIUM_FIELDS, number>>;
/** A preset's name, "metal", or values of its own. */
export type ShapeMedium = string | (Partial<OwnMedium> & Pick<OwnMedium, "permittivity">);

const xM = { label: "Position", unit: "m", min: -1e4, max: 1e4 };
const depthM = { label: "Depth", unit: "m", min: 0, max: 1e4 };
const radiusM = { label: "Radius", unit: "m", min: 0.0005, max: 100 };

export const SHAPE_FIELDS = {
  layer: { depthM },
  pipe: { xM, depthM, radiusM },
  rebar: {
    xM,
    depthM,
    radiusM,
    spacingM: { label: "Spacing", unit: "m", min: 0.001, max: 1000 },
    count: { label: "Bars", min: 1, max: 200, integer: true },
  },
  polygon: {},
};

export type ShapeKind = keyof typeof SHAPE_FIELDS;

type Drawn<Kind extends ShapeKind> = Readonly<
  { shape: Kind; medium: ShapeMedium } & Record<keyof (typeof SHAPE_FIELDS)[Kind], number>
>;

export type ModelShape =
  | Drawn<"layer">
  | Drawn<"pipe">
  | Drawn<"rebar">
  | (Drawn<"polygon"> & { readonly points: readonly Place[] });

export const NAMED_FILLS: Readonly<Record<string, Fill>> = {
  ...MATERIAL_PRESETS,
  metal: { label: "Metal", material: null },
};

export function withDefaults(medium: Exclude<ShapeMedium, string>): OwnMedium {
  const { permittivity } = medium;
  const rest = { permittivityHigh: permittivity, tauNs: 1, alpha: 1, conductivityMsPerM: 0, permeability: 1 };
  return Object.assign({ permittivity }, rest, medium);
}

export function fillOf(medium: ShapeMedium): Fill {
  if (typeof medium === "string") return NAMED_FILLS[medium];
  const { permittivity, permittivityHigh, tauNs, alpha, conductivityMsPerM, permeability } =
    withDefaults(medium);
  const material = {
    permittivity: { low: permittivity, high: permittivityHigh, tauNs, alpha },
    permeability: { low: permeability, high: permeability, tauNs: 1, alpha: 1 },
    conductivityMsPerM,
  };
  return { label: `Permittivity ${formatNumber(permittivity)}`, material };
}

export function bodiesOf(shape: ModelShape, fill: number): Body[] {
  if (shape.shape === "layer") return [];
  if (shape.shape === "polygon") return [{ points: shape.points, fill }];
  const { count, spacingM } = shape.shape === "rebar" ? shape : { count: 1, spacingM: 0 };
  return Array.from({ length: count }, (_, i) => ({
    centre: [shape.xM + i * spacingM, shape.depthM],
    radiusM: shape.radiusM,
    fill,
  }));
}

export function buildModel(
  shapes: readonly ModelShape[],
  frame: Pick<GroundModel, "widthM" | "depthM" | "air">,
): GroundModel {
  const keys = shapes.map(({ medium }) => JSON.stringify(medium));
  const distinct = [...new Set(keys)];
  const fill = (i: number): number => distinct.indexOf(keys[i]);
  const layers = shapes
    .flatMap((shape, i) => (shape.shape === "layer" ? [{ topM: shape.depthM, fill: fill(i) }] : []))
    .sort((a, b) => a.topM - b.topM)
    .filter(({ topM }, i, all) => all[i + 1]?.topM !== topM);
  return {
    kind: "model",
    ...frame,
    fills: distinct.map((key) => fillOf(shapes[keys.indexOf(key)].medium)),
    layers,
    bodies: shapes.flatMap((shape, i) => bodiesOf(shape, fill(i))),
  };
}

export const isGround = (shape: ModelShape): boolean => shape.shape === "layer" && shape.depthM === 0;

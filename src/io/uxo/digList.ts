import { type Cell, type Table, tableOf } from "../../data/table.ts";
import { roundTo } from "../../data/units.ts";
import type { DipoleFit, Estimates, Response, UxoTarget, UxoTargets } from "../../data/uxo.ts";
import { toLongitudeLatitude } from "../position/projection.ts";

const COLUMNS = {
  target: ["Target"],
  shape: ["Shape"],
  confident: ["Confident"],
  xM: ["x", "m"],
  yM: ["y", "m"],
  depthM: ["Depth", "m"],
  azimuthDeg: ["Azimuth", "°"],
  inclinationDeg: ["Inclination", "°"],
  static1: ["Static 1"],
  static2: ["Static 2"],
  static3: ["Static 3"],
  misfit: ["Misfit / noise"],
  match: ["Library match"],
  matchDistance: ["Match distance"],
  xMarginM: ["x ±", "m"],
  yMarginM: ["y ±", "m"],
  depthMarginM: ["Depth ±", "m"],
  azimuthMarginDeg: ["Azimuth ±", "°"],
  inclinationMarginDeg: ["Inclination ±", "°"],
  static1Margin: ["Static 1 ±"],
  static2Margin: ["Static 2 ±"],
  static3Margin: ["Static 3 ±"],
  transientShape: ["Transient shape"],
  transient1: ["Transient 1"],
  transient2: ["Transient 2"],
  transient3: ["Transient 3"],
  transient1Margin: ["Transient 1 ±"],
  transient2Margin: ["Transient 2 ±"],
  transient3Margin: ["Transient 3 ±"],
  locatedBy: ["Located by"],
  remarks: ["Remarks"],
} as const;

/** Metal that is not ferrous has only a transient response. With neither, the window is all that is known. */
export function locate(target: UxoTarget): {
  by: Response | "window";
  fit: DipoleFit | null;
  xM: number;
  yM: number;
} {
  const by = target.static?.detected ? "static" : target.transient?.detected ? "transient" : "window";
  const fit = by === "window" ? null : target[by];
  const { xM, yM } = fit ?? target.window;
  return { by, fit, xM, yM };
}

/** Everything that speaks against trusting a target's shape or place. */
export function remarksOn(target: UxoTarget): string[] {
  const transient = locate(target).by === "transient" ? (target.transient?.doubts ?? []) : [];
  return [
    ...(target.static?.doubts ?? []),
    ...transient.map((doubt) => `transient: ${doubt}`),
    ...target.remarks,
  ];
}

export const isConfident = (target: UxoTarget): boolean =>
  target.static?.doubts.length === 0 && !target.overlaps;

function rowOf(target: UxoTarget): Record<keyof typeof COLUMNS, Cell> {
  const { by, fit, xM, yM } = locate(target);
  const short = (value: number | null | undefined, digits = 4): Cell =>
    typeof value === "number" && Number.isFinite(value) ? roundTo(value, digits) : null;
  const millimetres = (metres: number): number => Number(metres.toFixed(3));
  const sizes = (response: Response, i: number): Cell => short(target[response]?.polarizabilities[i]);
  const margins = (response: Response, i: number): Cell =>
    short(target[response]?.margins.polarizabilities[i], 2);
  return {
    target: target.name,
    shape: target.static?.shape ?? "unknown",
    confident: isConfident(target) ? "yes" : "no",
    xM: millimetres(xM),
    yM: millimetres(yM),
    depthM: fit && millimetres(-fit.zM),
    azimuthDeg: short(fit?.azimuthDeg),
    inclinationDeg: short(fit?.inclinationDeg, 3),
    static1: sizes("static", 0),
    static2: sizes("static", 1),
    static3: sizes("static", 2),
    misfit: short((fit ?? target.static)?.misfit, 3),
    match: target.library ? (target.library.match ?? "no match") : null,
    matchDistance: short(target.library?.nearest.at(0)?.distance, 2),
    xMarginM: short(fit?.margins.xM, 2),
    yMarginM: short(fit?.margins.yM, 2),
    depthMarginM: short(fit?.margins.zM, 2),
    azimuthMarginDeg: short(fit?.margins.azimuthDeg, 2),
    inclinationMarginDeg: short(fit?.margins.inclinationDeg, 2),
    static1Margin: margins("static", 0),
    static2Margin: margins("static", 1),
    static3Margin: margins("static", 2),
    transientShape: target.transient?.shape ?? null,
    transient1: sizes("transient", 0),
    transient2: sizes("transient", 1),
    transient3: sizes("transient", 2),
    transient1Margin: margins("transient", 0),
    transient2Margin: margins("transient", 1),
    transient3Margin: margins("transient", 2),
    locatedBy: by,
    remarks: remarksOn(target).join("; "),
  };
}

export function digListTable({ targets, survey }: UxoTargets): Table {
  return tableOf(COLUMNS, targets.map(rowOf), { crs: survey.crs });
}

/** On WGS 84, as GeoJSON must be. Without a coordinate system the features have no geometry. */
export function digListGeoJson({ targets }: UxoTargets, crs: string | null): object {
  const project = crs === null ? null : toLongitudeLatitude(crs);
  const features = targets.map((target) => {
    const { xM, yM } = locate(target);
    const coordinates = project?.(xM, yM).map((degrees) => Number(degrees.toFixed(9)));
    return {
      type: "Feature",
      geometry: coordinates ? { type: "Point", coordinates } : null,
      properties: rowOf(target),
    };
  });
  return { type: "FeatureCollection", features };
}

function estimatesIn(fit: Estimates | null): object {
  const names = ["xM", "yM", "zM", "azimuthDeg", "inclinationDeg", "polarizabilities"] as const;
  return Object.fromEntries(names.map((name) => [name, fit?.[name] ?? null]));
}

function fitJson(fit: DipoleFit | null): object {
  const names = [
    "detected",
    "reachedNoise",
    "misfit",
    "relativeMisfit",
    "noise",
    "noiseFrom",
    "tensor",
    "legacyMarginsM",
  ] as const;
  return {
    ...estimatesIn(fit),
    shape: fit?.shape ?? "unknown",
    confident: fit?.doubts.length === 0,
    margins: fit && estimatesIn(fit.margins),
    ...Object.fromEntries(names.map((name) => [name, fit?.[name] ?? null])),
    remarks: fit?.doubts ?? [],
  };
}

/** A list with the static response of each target at its top level, at full precision. */
export function targetsJson({ targets, survey }: UxoTargets): object[] {
  return targets.map((target) => {
    const { xM, yM, widthM, heightM } = target.window;
    return {
      ...fitJson(target.static),
      confident: isConfident(target),
      remarks: remarksOn(target),
      name: target.name,
      transient: target.transient && { ...fitJson(target.transient), gateUs: survey.gateUs },
      library: target.library ?? null,
      window: { xM, yM, widthM, heightM },
      crs: survey.crs,
    };
  });
}

import type { Section } from "./section.ts";

/** What the early part of a ground-coupled antenna's waveform depends on, each with its label and unit. */
export const SOIL_PARAMETERS = {
  permittivity: { label: "Permittivity", unit: undefined },
  conductivityMsPerM: { label: "Conductivity", unit: "mS/m" },
  standoffCm: { label: "Standoff", unit: "cm" },
} as const;

export type SoilParameter = keyof typeof SOIL_PARAMETERS;
export const SOIL_NAMES = Object.keys(SOIL_PARAMETERS) as readonly SoilParameter[];
/** Nothing physical lies below these. */
export const SOIL_FLOORS: Soil = { permittivity: 1, conductivityMsPerM: 0, standoffCm: 0 };

export type Soil = Readonly<Record<SoilParameter, number>>;

/** Each axis rises. Its nodes are ordered by permittivity, then conductivity, then standoff, which runs fastest. */
export type SoilGrid = Readonly<Record<SoilParameter, readonly number[]>>;

type SoilOrigin = "half-space" | "simulations";

/**
 * One simulated waveform for each node of a grid.
 * @public The library's declarations name it.
 */
export interface SoilLibrary {
  readonly kind: "soil-library";
  readonly origin: SoilOrigin;
  readonly grid: SoilGrid;
  readonly waveforms: Section;
}

export const ATTRIBUTE_SETS = {
  envelope: "20 points on the envelope",
  "fd-amplitudes": "FD amplitudes",
  "td-amplitudes": "TD amplitudes",
  "td-times": "TD times",
  "td-both": "TD amplitudes and times",
  peaks: "First four peaks",
  waveform: "20 points on the waveform",
} as const;

type AttributeSet = keyof typeof ATTRIBUTE_SETS;

/** How a waveform becomes attributes. Simulated and measured ones go through the same. */
export interface SoilProcessing {
  readonly attributes: AttributeSet;
  /** The times that a waveform is resampled to. */
  readonly startNs: number;
  readonly stepNs: number;
  readonly samples: number;
  /** The FIR filter. 0 turns that side off. */
  readonly lowCutMhz: number;
  readonly highCutMhz: number;
  /** The cosine window. */
  readonly fromNs: number;
  readonly toNs: number;
  readonly taperMhz: number;
  /** The first and last of the frequencies of the FD and TD sets. */
  readonly firstMhz: number;
  readonly lastMhz: number;
}

/** Waveform attributes as a function of the soil. */
export interface SoilModel {
  readonly kind: "soil-model";
  readonly origin: SoilOrigin;
  readonly grid: SoilGrid;
  readonly processing: SoilProcessing;
  /** Where a measured waveform's fiducial is moved to. */
  readonly firingNs: number;
  /** All the attributes of one node after those of another. */
  readonly values: Float64Array;
  /** What else was done to the simulations, for the record: their scale, and what was convolved and deconvolved. */
  readonly preparation: Readonly<Record<string, string>>;
}

export type SoilModelValue = SoilLibrary | SoilModel;

export function nodeCount(grid: SoilGrid): number {
  return SOIL_NAMES.reduce((count, name) => count * grid[name].length, 1);
}

export function soilsOf(grid: SoilGrid): Soil[] {
  return grid.permittivity.flatMap((permittivity) =>
    grid.conductivityMsPerM.flatMap((conductivityMsPerM) =>
      grid.standoffCm.map((standoffCm) => ({ permittivity, conductivityMsPerM, standoffCm })),
    ),
  );
}

export function withUnit(name: SoilParameter, text: string | number): string {
  return `${text} ${SOIL_PARAMETERS[name].unit ?? ""}`.trim();
}

/** "ε 9, 10 mS/m, 7 cm". */
export function describeSoil(soil: Soil): string {
  return `ε ${SOIL_NAMES.map((name) => withUnit(name, soil[name])).join(", ")}`;
}

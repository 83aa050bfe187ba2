import type { Material } from "../data/medium.ts";
import { constant } from "./material.ts";

function preset(
  label: string,
  [low, high = low, tauNs = 1, alpha = 1]: readonly number[],
  conductivityMsPerM: number,
): { label: string; material: Material } {
  const permittivity = { low, high, tauNs, alpha };
  return { label, material: { permittivity, permeability: constant(1), conductivityMsPerM } };
}

/**
 * Starting points within the usual range of each material over 10–3000 MHz, not measurements of any site.
 * The keys are saved in pipelines, so neither they nor their numbers change.
 */
export const MATERIAL_PRESETS: Record<string, { label: string; material: Material }> = {
  air: preset("Air", [1], 0),
  "dry-sand": preset("Dry sand", [4], 0.1),
  "moist-sand": preset("Moist sand", [9], 2),
  "wet-sand": preset("Saturated sand", [25], 5),
  gravel: preset("Dry gravel", [5.5], 0.5),
  loam: preset("Moist loam", [16, 8, 1, 0.8], 10),
  silt: preset("Wet silt", [26, 18, 2, 0.7], 20),
  clay: preset("Wet clay", [45, 22, 3, 0.65], 80),
  peat: preset("Saturated peat", [62, 55, 2, 0.7], 10),
  limestone: preset("Limestone", [7], 1),
  granite: preset("Granite", [5.3], 0.1),
  asphalt: preset("Asphalt", [5], 1),
  concrete: preset("Dry concrete", [7.5, 5.8, 1, 0.7], 3),
  "wet-concrete": preset("Wet concrete", [13, 7.5, 0.8, 0.8], 30),
  ice: preset("Ice", [3.17], 0.01),
  water: preset("Fresh water", [80.1, 4.9, 0.00923], 10),
  "sea-water": preset("Sea water", [72, 4.9, 0.009], 4300),
};

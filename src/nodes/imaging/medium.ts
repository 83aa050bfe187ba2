import { InputError } from "../../data/errors.ts";
import type { Material, Medium, Relaxation } from "../../data/medium.ts";
import { formatNumber } from "../../data/units.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { attenuationDbPerM, losslessMaterial, phaseVelocityMPerNs } from "../../physics/material.ts";
import { MATERIAL_PRESETS } from "../../physics/presets.ts";

const VELOCITY = { label: "Velocity", unit: "m/ns", default: 0.1, min: 0.01, max: 0.3 };
const THICKNESS = { label: "Thickness", unit: "m", default: 1, min: 0.001, max: 1e4 };
const CONDUCTIVITY = { label: "Conductivity", unit: "mS/m", default: 0, min: 0, max: 1e5 };

const COLE_COLE = { material: ["cole-cole"] };
const MAGNETIC = { ...COLE_COLE, magnetic: [true] };
const RELATIVE = { min: 1, max: 1000, slider: [1, 90], log: true } as const;
const TAU = { unit: "ns", default: 1, min: 1e-4, max: 1e6, slider: [0.001, 100], log: true } as const;
const ALPHA = { min: 0.05, max: 1, help: "1 is a Debye relaxation, and less spreads it over a wider band." };

const params = {
  material: param.choice<string>({
    label: "Material",
    default: "loam",
    options: {
      velocity: "One velocity",
      layers: "Layers",
      "cole-cole": "Cole-Cole values",
      ...Object.fromEntries(Object.entries(MATERIAL_PRESETS).map(([name, { label }]) => [name, label])),
    },
    help: "Your own values, or typical ones for a named material. Real ground varies widely, above all with its water.",
  }),
  velocityMPerNs: param.number({
    ...VELOCITY,
    wire: true,
    when: { material: ["velocity"] },
    help: "The same at every frequency, with no loss.",
  }),
  layers: param.list({
    label: "Layers",
    columns: {
      thicknessM: THICKNESS,
      velocityMPerNs: VELOCITY,
      conductivityMsPerM: { ...CONDUCTIVITY, label: "σ" },
    },
    default: [
      { thicknessM: 0.5, velocityMPerNs: 0.12, conductivityMsPerM: 0 },
      { thicknessM: 1, velocityMPerNs: 0.08, conductivityMsPerM: 0 },
    ],
    when: { material: ["layers"] },
    help: "From the surface down, each with its own velocity and conductivity. The last has no bottom, unless a Medium is wired below.",
  }),
  permittivityLow: param.number({
    ...RELATIVE,
    label: "Permittivity, static",
    default: 16,
    when: COLE_COLE,
    help: "Relative, at zero frequency.",
  }),
  permittivityHigh: param.number({
    ...RELATIVE,
    label: "Permittivity, high",
    default: 8,
    when: COLE_COLE,
    help: "Relative, far above the relaxation.",
  }),
  tauNs: param.number({
    ...TAU,
    label: "Relaxation time",
    when: COLE_COLE,
    help: "1 ns relaxes at 159 MHz.",
  }),
  alpha: param.number({ ...ALPHA, label: "Exponent α", default: 0.8, when: COLE_COLE }),
  conductivityMsPerM: param.number({
    ...CONDUCTIVITY,
    default: 10,
    slider: [0, 100],
    when: COLE_COLE,
    help: "At zero frequency. It is 1000 over the resistivity in Ω·m.",
  }),
  magnetic: param.boolean({
    label: "Magnetic",
    default: false,
    when: COLE_COLE,
    help: "For ground with iron oxides, whose permeability is above 1.",
  }),
  permeabilityLow: param.number({
    ...RELATIVE,
    label: "Permeability, static",
    default: 1,
    slider: [1, 5],
    when: MAGNETIC,
    help: "Relative, at zero frequency.",
  }),
  permeabilityHigh: param.number({
    ...RELATIVE,
    label: "Permeability, high",
    default: 1,
    slider: [1, 5],
    when: MAGNETIC,
    help: "Relative, far above the relaxation.",
  }),
  magneticTauNs: param.number({
    ...TAU,
    label: "Magnetic time",
    when: MAGNETIC,
    help: "1 ns relaxes at 159 MHz.",
  }),
  magneticAlpha: param.number({ ...ALPHA, label: "Magnetic α", default: 1, when: MAGNETIC }),
  thicknessM: param.number({
    ...THICKNESS,
    default: "auto",
    auto: true,
    slider: [0.05, 50],
    log: true,
    when: { material: ["velocity", "cole-cole", ...Object.keys(MATERIAL_PRESETS)] },
    help: "Set it when another Medium is wired below this one. Automatic has no bottom.",
  }),
};

type Values = ValuesOf<typeof params>;

function relaxation(name: string, low: number, high: number, tauNs: number, alpha: number): Relaxation {
  if (low >= high) return { low, high, tauNs, alpha };
  throw new InputError(
    `${name}Low (${low}) is under ${name}High (${high}), so the ground would amplify waves. Raise the first or lower the second.`,
  );
}

function materialOf(values: Values): Material {
  if (values.material in MATERIAL_PRESETS) return MATERIAL_PRESETS[values.material].material;
  if (values.material === "velocity") return losslessMaterial(values.velocityMPerNs);
  const [low, high] = values.magnetic ? [values.permeabilityLow, values.permeabilityHigh] : [1, 1];
  return {
    permittivity: relaxation(
      "permittivity",
      values.permittivityLow,
      values.permittivityHigh,
      values.tauNs,
      values.alpha,
    ),
    permeability: relaxation("permeability", low, high, values.magneticTauNs, values.magneticAlpha),
    conductivityMsPerM: values.conductivityMsPerM,
  };
}

function layersOf(values: Values): Medium["layers"] {
  const thickness = values.thicknessM === "auto" ? Infinity : values.thicknessM;
  if (values.material !== "layers") return [{ thicknessM: thickness, material: materialOf(values) }];
  if (values.layers.length === 0) throw new InputError("layers is empty. Add a row.");
  return values.layers.map(({ thicknessM, velocityMPerNs, conductivityMsPerM }) => ({
    thicknessM,
    material: { ...losslessMaterial(velocityMPerNs), conductivityMsPerM },
  }));
}

export const medium = defineNode({
  type: "medium",
  version: 1,
  title: "Medium",
  category: "Imaging",
  summary: "Describes the ground: its velocity and loss at each frequency, in one layer or several.",
  guide: {
    formula: String.raw`\varepsilon(\omega) = \varepsilon_\infty + \frac{\varepsilon_s - \varepsilon_\infty}{1 + (i\omega\tau)^\alpha} - \frac{i\sigma}{\omega\varepsilon_0}, \qquad k = \frac{\omega}{c}\sqrt{\varepsilon\mu}`,
    symbols:
      "εₛ and ε∞ are the static and high-frequency permittivity, τ is the relaxation time and σ the conductivity. The permeability μ relaxes likewise. The velocity is ω / Re k, and Im k gives the loss.",
    use: "When one velocity is not enough: for layers, or for moist and clayey ground that slows and absorbs each frequency differently.",
    risk: "The presets are typical values, and not measurements of your site. A wrong medium misplaces targets, and undoing too much loss magnifies noise.",
    example: "examples/ground",
  },
  keywords:
    "material soil cole-cole debye permittivity permeability conductivity attenuation dispersion layers",
  inputs: { below: port.optional(port.medium({ label: "Below" })) },
  outputs: { medium: port.medium() },
  params,
  run({ below }, values, { note }) {
    const layers = [...layersOf(values), ...(below?.layers ?? [])];
    const [{ material, thicknessM }] = layers;
    if (below && thicknessM === Infinity)
      throw new InputError("Another Medium is wired below this one, so it needs a bottom. Set thicknessM.");
    if (values.material in MATERIAL_PRESETS) {
      const { low, high, tauNs, alpha } = material.permittivity;
      note("Permittivity", low === high ? `${low}` : `${low} to ${high}, τ ${tauNs} ns, α ${alpha}`);
      note("Conductivity", `${material.conductivityMsPerM} mS/m`);
    }
    for (const mhz of [100, 1000]) {
      const [velocity, loss] = [phaseVelocityMPerNs, attenuationDbPerM].map((at) =>
        formatNumber(at(material, mhz), 3),
      );
      note(`${layers.length > 1 ? "Top layer at" : "At"} ${mhz} MHz`, `${velocity} m/ns, ${loss} dB/m`);
    }
    const bottomless = { ...layers[layers.length - 1], thicknessM: Infinity };
    return { medium: { kind: "medium" as const, layers: [...layers.slice(0, -1), bottomless] } };
  },
});

import type { Medium } from "../../data/medium.ts";
import type { Section } from "../../data/section.ts";
import { param, type RunContext } from "../../graph/index.ts";
import { phaseVelocityMPerNs } from "../../physics/material.ts";
import type { Layer } from "../../physics/velocity/ground.ts";

export const VELOCITY = {
  label: "Velocity",
  unit: "m/ns",
  min: 0.01,
  max: 0.33,
  slider: [0.03, 0.3],
} as const;

export const separationParam = param.number({
  label: "Antenna separation",
  unit: "m",
  default: "auto",
  auto: true,
  min: 0,
  max: 100,
  slider: [0, 2],
  help: "From transmitter to receiver, along the line. Automatic is the file's.",
});

export function resolveSeparationM(
  section: Section,
  separationM: number | "auto",
  context: RunContext,
): number {
  if (separationM !== "auto") return separationM;
  const stated = section.acquisition.antennaSeparationM;
  if (stated === null)
    context.warn(
      "The file gives no antenna separation, so 0 m is assumed. Set separationM: it matters for shallow echoes.",
    );
  return context.derive("separationM", stated ?? 0);
}

export function layersOf({ layers }: Medium, frequencyMhz: number): Layer[] {
  return layers.map(({ thicknessM, material }) => ({
    thicknessM,
    velocityMPerNs: phaseVelocityMPerNs(material, frequencyMhz),
  }));
}

export const uniform = (velocityMPerNs: number): Layer[] => [{ thicknessM: Infinity, velocityMPerNs }];

// What the nodes of an antenna's field have in common.
import { InputError } from "../../data/errors.ts";
import type { Material, Medium } from "../../data/medium.ts";
import type { Feed, ScanPlaneValue } from "../../data/scanPlane.ts";
import type { Section } from "../../data/section.ts";
import { port } from "../../graph/index.ts";

export const CATEGORY = "Antenna fields";

export const AUTOMATIC = { default: "auto", auto: true } as const;
export const DEPTH = { unit: "m", min: 0, max: 1e4, slider: [0, 5] } as const;
export const FREQUENCY = { unit: "MHz", min: 0.01, max: 1e6, slider: [10, 5000], log: true } as const;
export const PERMITTIVITY = { label: "Permittivity", min: 1, max: 1000, slider: [1, 81], log: true } as const;
export const CONDUCTIVITY = {
  label: "Conductivity",
  unit: "mS/m",
  min: 0,
  max: 1e5,
  slider: [0, 100],
} as const;

export const planePort = port.of(["scan-plane"], { label: "Scan plane" });
export const spectraPort = port.of(["plane-waves"], { label: "TE and TM spectra" });
export const fieldPort = port.of(["scan-plane", "plane-waves"], { label: "Antenna field" });
export const groundPort = port.optional(port.medium({ label: "Ground" }));
export const feedPort = port.optional(port.section({ label: "Feed waveform", domain: "time" }));

export function uniformMaterial({ layers }: Medium): Material {
  if (layers.length === 1) return layers[0].material;
  throw new InputError(
    `The Medium has ${layers.length} layers, and an antenna's field needs uniform ground. Wire one of a single layer.`,
  );
}

export function groundOf({ material }: ScanPlaneValue): Material {
  if (material) return material;
  throw new InputError(
    "The ground of this field is not known. Set permittivity on Import snapshots, or wire a Medium to it.",
  );
}

/** `what` names the input in a message. */
export function oneWaveform({ traces, axis, data }: Section, what: string): Feed {
  if (traces > 1)
    throw new InputError(
      `The ${what} has ${traces} traces, and must be one waveform. Put Take trace before it.`,
    );
  if (!data.every(Number.isFinite))
    throw new InputError(`The ${what} has missing samples. Crop them off first.`);
  if (!data.some(Boolean)) throw new InputError(`The ${what} is zero throughout. Wire another.`);
  return { startNs: axis.start, intervalNs: axis.step, data };
}

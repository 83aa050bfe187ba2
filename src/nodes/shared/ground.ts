// The one place where a node learns the ground: wired, else typed, else the input's own, else the instrument's, else
// assumed.
import { type Ground, type KnownGround, type Layer, uniform, VELOCITY_ORIGINS } from "../../data/ground.ts";
import type { Medium } from "../../data/medium.ts";
import type { Section } from "../../data/section.ts";
import { formatNumber } from "../../data/units.ts";
import type { NumberValue } from "../../data/value.ts";
import { param, type RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { phaseVelocityMPerNs } from "../../physics/material.ts";
import { bestKnownGround, groundOf } from "../../physics/velocity/sectionGround.ts";
import { centreMhz } from "./sampling.ts";

export const VELOCITY = {
  label: "Velocity",
  unit: "m/ns",
  min: 0.01,
  max: 0.33,
  slider: [0.03, 0.3],
} as const;

export const AUTOMATIC_VELOCITY =
  "Automatic takes the velocity that an earlier node measured or used. Without one it only assumes: the instrument's setting, or 0.1.";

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

export const groundParams = {
  velocityMPerNs: param.number({
    ...VELOCITY,
    default: "auto",
    auto: true,
    wire: true,
    help: `Used when no medium is wired. ${AUTOMATIC_VELOCITY}`,
  }),
  separationM: separationParam,
};

export function layersOf({ layers }: Medium, frequencyMhz: number): Layer[] {
  return layers.map(({ thicknessM, material }) => ({
    thicknessM,
    velocityMPerNs: phaseVelocityMPerNs(material, frequencyMhz),
  }));
}

/** A velocity for a wire. Its number is the top layer's. */
export function velocityValue(ground: KnownGround): NumberValue {
  return { kind: "number", value: ground.layers[0].velocityMPerNs, unit: "m/ns", ground };
}

/** The ground that a number parameter gives, by wire or by hand. */
function givenGround(name: string, velocityMPerNs: number, { wired }: RunContext): KnownGround {
  return wired[name]?.ground ?? { layers: uniform(velocityMPerNs), origin: wired[name] ? "wired" : "typed" };
}

/** A ground that is used in place of the section's own. If that was calibrated, the node says so. */
function overruling({ ground }: Section, given: KnownGround, { warn }: RunContext): KnownGround {
  if (ground?.origin !== "core") return given;
  const [calibrated, used] = [ground, given].map(({ layers }) => formatNumber(layers[0].velocityMPerNs));
  if (calibrated !== used || given.layers.length > 1)
    warn(
      `This node's ${used} m/ns, ${VELOCITY_ORIGINS[given.origin]}, overrules the ${calibrated} m/ns calibrated on a known depth. To use that, leave the velocity automatic and unwired.`,
    );
  return given;
}

/** The layers, from a medium or a `velocityMPerNs` parameter. The node that first assumes them warns. */
export function resolveLayers(
  section: Section,
  medium: Medium | undefined,
  velocityMPerNs: number | "auto",
  context: RunContext,
): KnownGround {
  if (medium) {
    const layers = layersOf(medium, centreMhz(section, context));
    return overruling(section, { layers, origin: medium.origin ?? "medium" }, context);
  }
  if (velocityMPerNs !== "auto")
    return overruling(section, givenGround("velocityMPerNs", velocityMPerNs, context), context);
  const known = bestKnownGround(section);
  const velocity = context.derive("velocityMPerNs", known.layers[0].velocityMPerNs);
  if (!section.ground && known.origin !== "synthetic") {
    const origin =
      known.origin === "instrument" ? "from the instrument's depth setting" : "as for typical ground";
    context.warn(
      `A velocity of ${velocity} m/ns is assumed, ${origin}. Set velocityMPerNs to the site's own.`,
    );
  }
  return known;
}

export function resolveSeparationM(
  section: Section,
  separationM: number | "auto",
  context: RunContext,
  known?: KnownGround,
): number {
  if (separationM !== "auto") return separationM;
  const stated = section.ground?.separationM ?? known?.separationM ?? section.acquisition.antennaSeparationM;
  if (stated === null)
    context.warn(
      "The file gives no antenna separation, so 0 m is assumed. Set separationM: it matters for shallow echoes.",
    );
  return context.derive("separationM", stated ?? 0);
}

export function resolveGround(
  section: Section,
  medium: Medium | undefined,
  params: ValuesOf<typeof groundParams>,
  context: RunContext,
): Ground {
  const known = resolveLayers(section, medium, params.velocityMPerNs, context);
  return groundOf(section, known, resolveSeparationM(section, params.separationM, context, known));
}

/** For a method that takes one velocity. */
export function topVelocity({ layers }: KnownGround, { warn }: RunContext): number {
  if (layers.length > 1)
    warn(
      `The ground has ${layers.length} layers, and only the top one's velocity is used to move echoes here.`,
    );
  return layers[0].velocityMPerNs;
}

/** For a figure whose `scaleVelocityMPerNs` is wired: the wire's layers and origin go onto the section. */
export function withScaleGround(section: Section, { wired }: RunContext): Section {
  const wire = wired.scaleVelocityMPerNs;
  if (!wire || (section.axis.domain !== "time" && section.ground)) return section;
  const given: KnownGround = wire.ground ?? { layers: uniform(wire.value), origin: "wired" };
  return { ...section, ground: { ...given, ...section.ground, layers: given.layers, origin: given.origin } };
}

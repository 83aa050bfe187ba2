// What a section's vertical axis is labelled in. A scale that the data cannot give falls back, with a note that says why.

import { type KnownGround, uniform } from "../data/ground.ts";
import type { Quantity, Section } from "../data/section.ts";
import { formatNumber } from "../data/units.ts";
import { depthAtTimeM, timeAtDepthNs } from "../physics/velocity/ground.ts";
import { bestKnownGround, groundCaption, groundOf } from "../physics/velocity/sectionGround.ts";
import type { Axis } from "./axes.ts";
import type { Display } from "./display.ts";
import { DEFAULT_DISPLAY } from "./display.ts";
import type { Extent } from "./extent.ts";
import { domainQuantity, quantityTitle } from "./quantities.ts";

export interface DownScale extends Quantity {
  /** At a fractional sample; NaN above the ground on a scale of depth. */
  valueAt(sample: number): number;
  sampleAt(value: number): number;
  /** The usual change from one sample to the next. */
  readonly step: number;
  /** " at 0.1 m/ns" on a scale that the display made with one velocity, and otherwise empty. */
  readonly proviso: string;
  /** What its depths rest on, or why it is not the scale that was asked for. */
  readonly note?: string;
}

type Wanted = Pick<Display, "down" | "scaleVelocityMPerNs">;

function captionOf({ migrated, datum }: Section, ground: KnownGround | undefined): string {
  const depths = datum ? `Depths below ${formatNumber(datum.elevationM, 6)} m` : "Depths";
  return ground
    ? `${depths} at ${groundCaption(ground, migrated)}.`
    : "Depths as the file gives them: it records neither their velocity nor whether it is migrated.";
}

function ownScale(section: Section): DownScale {
  const { domain, start, step } = section.axis;
  const metric = (domain === "depth" || domain === "elevation") && !section.panel?.down;
  return {
    ...(section.panel?.down ?? domainQuantity(domain)),
    valueAt: (sample) => start + sample * step,
    sampleAt: (value) => (value - start) / step,
    step,
    proviso: "",
    note: metric && (section.ground || section.source) ? captionOf(section, section.ground) : undefined,
  };
}

/** An axis in depth keeps the ground that made it. So does a section whose own velocity is the one given. */
function groundFor({ axis, ground }: Section, velocity: number): KnownGround | undefined {
  const kept = ground && (axis.domain !== "time" || ground.layers[0].velocityMPerNs === velocity);
  return kept || velocity === 0 ? ground : { layers: uniform(velocity), origin: "typed" };
}

/** The scale on the left. For "both", that is the section's own. */
export function downScale(section: Section, { down, scaleVelocityMPerNs }: Wanted): DownScale {
  const { domain } = section.axis;
  const { z } = section.columns;
  const own = ownScale(section);
  if (down === "own" || down === "both" || down === domain) return own;
  const refused = (why: string): DownScale => ({
    ...own,
    note: `No ${down} scale: ${why}.${own.note ? ` ${own.note}` : ""}`,
  });
  if (domain === "sample") return refused("the file states no sample interval");
  if (domain === "elevation") return refused("view the section before its topographic correction");
  const level =
    section.datum?.elevationM ?? (z?.every((height) => Math.abs(height - z[0]) < 1e-3) ? z[0] : null);
  if (down === "elevation" && level === null)
    return refused(
      z ? "the ground is not level, so add a topographic correction" : "the line has no heights",
    );
  const [origin, sign] = down === "elevation" ? [level ?? 0, -1] : [0, 1];
  if (domain === "depth" && down === "elevation")
    return {
      ...own,
      ...domainQuantity(down),
      valueAt: (sample) => origin - own.valueAt(sample),
      sampleAt: (value) => own.sampleAt(origin - value),
      step: -own.step,
    };

  const known = groundFor(section, scaleVelocityMPerNs);
  if (!known) return refused("state a velocity");
  const ground = groundOf(section, known);
  const { velocityMPerNs } = ground.layers[0];
  const common = {
    ...domainQuantity(down),
    proviso: ground.layers.length === 1 ? ` at ${formatNumber(velocityMPerNs, 3)} m/ns` : "",
    note: captionOf(section, known),
  };
  return down === "time"
    ? {
        ...common,
        valueAt: (sample) => timeAtDepthNs(ground, Math.max(0, own.valueAt(sample))),
        sampleAt: (value) => own.sampleAt(depthAtTimeM(ground, value) ?? NaN),
        step: (2 * own.step) / velocityMPerNs,
      }
    : {
        ...common,
        valueAt: (sample) => origin + sign * (depthAtTimeM(ground, own.valueAt(sample)) ?? NaN),
        sampleAt: (value) => own.sampleAt(timeAtDepthNs(ground, sign * (value - origin))),
        step: (sign * own.step * velocityMPerNs) / 2,
      };
}

/** The scale on the right, for "both": depth beside time, or time beside depth. Null if there is none. */
export function otherScale(section: Section, display: Wanted): DownScale | null {
  const { domain } = section.axis;
  if (display.down !== "both" || section.panel || (domain !== "time" && domain !== "depth")) return null;
  const known = domain === "time" ? { ...section, ground: bestKnownGround(section) } : section;
  const scale = downScale(known, { ...display, down: domain === "time" ? "depth" : "time" });
  return scale.label === domainQuantity(domain).label ? null : { ...scale, proviso: "" };
}

export function downAxis(scale: DownScale, { top, bottom }: Pick<Extent, "top" | "bottom">): Axis {
  const [first, last] = [top - 0.5, bottom - 0.5];
  const to = scale.valueAt(last);
  let from = scale.valueAt(first);
  // A scale of depth starts at the ground, which may lie below the top of the picture.
  for (
    let [air, below, round] = [first, last, 0];
    Number.isNaN(scale.valueAt(first)) && round < 80;
    round++
  ) {
    const middle = (air + below) / 2;
    if (Number.isNaN(scale.valueAt(middle))) air = middle;
    else below = middle;
    from = Number(scale.valueAt(below).toFixed(5));
  }
  return {
    title: quantityTitle(scale) + scale.proviso,
    from,
    to,
    shareOf: (value) => (scale.sampleAt(value) - first) / (last - first),
    wholeNumbers: scale.label === "Sample",
  };
}

export const downTitle = (section: Section): string => quantityTitle(downScale(section, DEFAULT_DISPLAY));

/** Whether two sections have the same kind of vertical axis, so that one can lie over the other. */
export function shareVerticalAxis(a: Section, b: Section): boolean {
  return downTitle(a) === downTitle(b);
}

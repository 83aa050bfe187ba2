// Where a volume's levels lie, in time and in depth.

import { axisValue, DOMAIN_UNITS, type Domain } from "../data/section.ts";
import { formatNumber } from "../data/units.ts";
import type { PlanFeature, Volume } from "../data/volume.ts";
import { depthAtTimeM, timeAtDepthNs } from "./velocity/ground.ts";
import { groundCaption } from "./velocity/sectionGround.ts";

export type Height = Pick<PlanFeature, "timeNs" | "depthM" | "elevationM">;

/** A value on the volume's axis, in another domain; null where that is not known. */
export function inDomain({ axis, ground }: Volume, value: number, domain: Domain): number | null {
  if (domain === axis.domain) return value;
  if (ground && axis.domain === "time" && domain === "depth") return depthAtTimeM(ground, value);
  if (ground && axis.domain === "depth" && domain === "time")
    return timeAtDepthNs(ground, Math.max(0, value));
  return null;
}

export function heightOf(volume: Volume, level: number): Height {
  const [timeNs, depthM, elevationM] = (["time", "depth", "elevation"] as const).map((domain) =>
    inDomain(volume, axisValue(volume.axis, level), domain),
  );
  return { timeNs, depthM, elevationM };
}

/** The two faces of a level, in a domain. */
export function spanOf(volume: Volume, level: number, domain: Domain): [number, number] | null {
  const half = (Math.sign(volume.axis.step) * (volume.slicing?.thickness ?? 0)) / 2;
  const [from, to] = [-half, half].map((by) => inDomain(volume, axisValue(volume.axis, level) + by, domain));
  return to === null ? null : [from ?? 0, to];
}

/** The level nearest to a value in a domain; null where they cannot be related. */
export function levelNear(volume: Volume, value: number, domain: Domain): number | null {
  const own = inDomain({ ...volume, axis: { ...volume.axis, domain } }, value, volume.axis.domain);
  if (own === null) return null;
  return Math.min(volume.levels - 1, Math.max(0, Math.round((own - volume.axis.start) / volume.axis.step)));
}

/** To three decimals, however high the ground, and finer only for thin slices near zero. */
const tidy = (value: number): string => formatNumber(Number(value.toFixed(Math.abs(value) < 1 ? 4 : 3)), 9);

/** "12.5 ns": the middle of a level, on the volume's own axis. */
export function levelName({ axis }: Volume, level: number): string {
  return `${tidy(axisValue(axis, level))} ${DOMAIN_UNITS[axis.domain]}`.trim();
}

/** "10 to 15 ns, 0.5 to 0.75 m deep at 0.1 m/ns". */
export function levelTitle(volume: Volume, level: number): string {
  const words = { time: "ns", depth: "m deep", elevation: "m elevation", sample: "samples" };
  const domains = new Set([volume.axis.domain, "time", "depth"] as const);
  const parts = [...domains].flatMap((domain) => {
    const ends = spanOf(volume, level, domain)?.map((end) =>
      domain === volume.axis.domain ? tidy(end) : formatNumber(end, 3),
    );
    return ends ? `${[...new Set(ends)].join(" to ")} ${words[domain]}` : [];
  });
  const layers = parts.length > 1 ? (volume.ground?.layers ?? []) : [];
  const basis = layers.length === 1 ? ` at ${formatNumber(layers[0].velocityMPerNs, 3)} m/ns` : "";
  return parts.join(", ") + basis;
}

/** What a volume's depths rest on, for its figures; null if it has none. */
export function volumeCaption({ ground, migrated }: Volume): string | null {
  return ground && `Depths at ${groundCaption(ground, migrated)}.`;
}

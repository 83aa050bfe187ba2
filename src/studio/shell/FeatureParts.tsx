import type { ReactNode } from "react";
import { FEATURES } from "../features.ts";

/** What every feature puts in one place of the shell. */
export function FeatureParts({ place }: { place: "Toolbar" | "Overlay" | "Aside" }): ReactNode {
  return Object.entries(FEATURES).map(([name, { [place]: Part }]) => Part && <Part key={name} />);
}

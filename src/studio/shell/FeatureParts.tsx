import type { ReactNode } from "react";
import { features } from "./feature.ts";

/** What every feature puts in one place of the shell. */
export function FeatureParts({ place }: { place: "Toolbar" | "Overlay" | "Aside" }): ReactNode {
  return features().map(([name, { [place]: Part }]) => Part && <Part key={name} />);
}

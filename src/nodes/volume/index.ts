import type { NodeDefinition } from "../../graph/node.ts";
import { cropVolume } from "./cropVolume.ts";
import { cutSection } from "./cutSection.ts";
import { destripe } from "./destripe.ts";
import { exportFeatures } from "./exportFeatures.ts";
import { exportSlices } from "./exportSlices.ts";
import { exportVolume } from "./exportVolume.ts";
import { migrateVolume } from "./migrateVolume.ts";
import { planViewer } from "./planViewer.ts";
import { slices } from "./slices.ts";
import { smoothVolume } from "./smoothVolume.ts";
import { volume } from "./volume.ts";

export const volumeNodes = [
  volume,
  migrateVolume,
  slices,
  destripe,
  smoothVolume,
  cropVolume,
  cutSection,
  planViewer,
  exportSlices,
  exportVolume,
  exportFeatures,
] satisfies NodeDefinition[];

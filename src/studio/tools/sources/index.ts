import { later } from "../shared/later.tsx";
import type { NodeViewsByType } from "../shared/nodeViews.ts";

export const sourcesViews: NodeViewsByType = {
  "import-table": { Dock: later(async () => (await import("./TableDock.tsx")).TableDock) },
};

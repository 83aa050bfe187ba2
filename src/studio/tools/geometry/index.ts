import type { NodeViewsByType } from "../shared/nodeViews.ts";
import { HeaderDock } from "./HeaderDock.tsx";
import { MapDock } from "./MapDock.tsx";
import "./position.css";

export const geometryViews: NodeViewsByType = {
  import: { Dock: HeaderDock },
  "edit-metadata": { Dock: HeaderDock },
  "map-viewer": { Dock: MapDock },
};

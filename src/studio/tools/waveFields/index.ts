import type { NodeViewsByType, ValueViewsByKind } from "../shared/nodeViews.ts";
import { FieldPanel, FieldViewerDock } from "./FieldPanel.tsx";
import { PatternDock } from "./PatternDock.tsx";
import { ReflectorDock } from "./ReflectorDock.tsx";
import "./waveFields.css";

export const waveFieldsViews: NodeViewsByType = {
  "antenna-field-viewer": { Dock: FieldViewerDock },
  "radiation-pattern": { Dock: PatternDock },
  "reflector-properties": { Dock: ReflectorDock, thumbnail: "fit" },
};

export const waveFieldsValueViews: ValueViewsByKind = {
  "scan-plane": { Panel: FieldPanel },
  "plane-waves": { Panel: FieldPanel },
};

import type { NodeViewsByType, ValueViewsByKind } from "../shared/nodeViews.ts";
import { FieldDock } from "./FieldDock.tsx";
import { FieldPicture } from "./FieldPicture.tsx";
import { PatternDock, PatternThumbnail } from "./PatternDock.tsx";
import { ReflectorDock, ReflectorThumbnail } from "./ReflectorDock.tsx";
import "./waveFields.css";

const FIELD = { Dock: FieldDock };

export const waveFieldsViews: NodeViewsByType = {
  "dipole-field": FIELD,
  "import-snapshots": FIELD,
  "te-tm-spectra": FIELD,
  "depth-shift": FIELD,
  "antenna-field-viewer": FIELD,
  "import-antenna-field": FIELD,
  "export-antenna-field": FIELD,
  "radiation-pattern": { Dock: PatternDock, Thumbnail: PatternThumbnail },
  "reflector-properties": { Dock: ReflectorDock, Thumbnail: ReflectorThumbnail },
};

export const waveFieldsValueViews: ValueViewsByKind = {
  "scan-plane": FieldPicture,
  "plane-waves": FieldPicture,
};

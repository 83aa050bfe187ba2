import type { NodeViewsByType } from "../nodeViews.ts";
import { EditTracesDock } from "./EditTracesDock.tsx";
import { GainDock } from "./GainDock.tsx";
import { ResponseDock } from "./ResponseDock.tsx";

export const processingViews: NodeViewsByType = {
  "fir-band-pass": { Dock: ResponseDock },
  butterworth: { Dock: ResponseDock },
  gain: { Dock: GainDock },
  "edit-traces": { Dock: EditTracesDock },
};

import type { NodeViewsByType } from "../shared/nodeViews.ts";
import { EditTracesDock } from "./EditTracesDock.tsx";
import { ResponseDock } from "./ResponseDock.tsx";

export const filtersViews: NodeViewsByType = {
  "fir-band-pass": { Dock: ResponseDock },
  butterworth: { Dock: ResponseDock },
  "edit-traces": { Dock: EditTracesDock },
};

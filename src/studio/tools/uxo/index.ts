import { later } from "../shared/later.tsx";
import type { NodeViewsByType, ValueViewsByKind } from "../shared/nodeViews.ts";

// None of this is loaded until a UXO node is on screen.
const maps = { Dock: later(async () => (await import("./UxoDock.tsx")).UxoDock) };
const waveforms = { Dock: later(async () => (await import("./WaveformDock.tsx")).WaveformDock) };
const panel = { Panel: later(async () => (await import("./UxoPanel.tsx")).UxoPanel) };

export const uxoViews: NodeViewsByType = {
  "uxo-pick": maps,
  "uxo-viewer": maps,
  "uxo-export-targets": maps,
  "uxo-export-figure": maps,
  "uxo-extract": waveforms,
  "alltem-calibrate": waveforms,
};

export const uxoValueViews: ValueViewsByKind = { "uxo-values": panel, "uxo-targets": panel };

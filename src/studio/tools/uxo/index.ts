import { later } from "../shared/later.tsx";
import type { NodeViewsByType, ValueViewsByKind } from "../shared/nodeViews.ts";

// None of this is loaded until a UXO node is on screen.
const maps = { Dock: later(async () => (await import("./UxoDock.tsx")).UxoDock) };
const waveforms = { Dock: later(async () => (await import("./WaveformDock.tsx")).WaveformDock) };
const Value = later(async () => (await import("./UxoValueView.tsx")).UxoValueView);

export const uxoViews: NodeViewsByType = {
  "uxo-forward": maps,
  "uxo-import-values": maps,
  "uxo-pick": maps,
  "uxo-invert": maps,
  "uxo-match": maps,
  "uxo-viewer": maps,
  "uxo-export-targets": maps,
  "uxo-export-figure": maps,
  "uxo-extract": waveforms,
  "alltem-calibrate": waveforms,
};

export const uxoValueViews: ValueViewsByKind = {
  "uxo-values": Value,
  "uxo-targets": Value,
  "uxo-coils": Value,
  "uxo-calibration": Value,
};

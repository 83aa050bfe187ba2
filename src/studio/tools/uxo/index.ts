import { type ComponentType, createElement, type FunctionComponent, lazy, Suspense } from "react";
import type { NodeViewsByType, ValueViewsByKind } from "../nodeViews.ts";

/** None of this is loaded until a UXO node is on screen. */
function onDemand<Props extends object>(load: () => Promise<ComponentType<Props>>): FunctionComponent<Props> {
  const Loaded = lazy(async () => ({ default: await load() }));
  return (props) => createElement(Suspense, null, createElement(Loaded as ComponentType<Props>, props));
}

const maps = { Dock: onDemand(async () => (await import("./UxoDock.tsx")).UxoDock) };
const waveforms = { Dock: onDemand(async () => (await import("./WaveformDock.tsx")).WaveformDock) };
const Value = onDemand(async () => (await import("./UxoValueView.tsx")).UxoValueView);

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

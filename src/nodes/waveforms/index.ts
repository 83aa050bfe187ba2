import type { NodeDefinition } from "../../graph/node.ts";
import { deconvolve } from "./deconvolve.ts";
import { generateWaveform } from "./generate.ts";
import { takeTrace } from "./takeTrace.ts";
import { waveformViewer } from "./waveformViewer.ts";

export const waveformsNodes: NodeDefinition[] = [generateWaveform, takeTrace, deconvolve, waveformViewer];

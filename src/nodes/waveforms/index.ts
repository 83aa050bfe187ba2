import type { NodeDefinition } from "../../graph/node.ts";
import { compareWaveforms } from "./compareWaveforms.ts";
import { convolve } from "./convolve.ts";
import { cosineTaper } from "./cosineTaper.ts";
import { deconvolve } from "./deconvolve.ts";
import { fftFilter } from "./fftFilter.ts";
import { generateWaveform } from "./generate.ts";
import { linearOperator } from "./linearOperator.ts";
import { moduleResponse } from "./moduleResponse.ts";
import { movingAverage } from "./movingAverage.ts";
import { reflectTransmit } from "./reflectTransmit.ts";
import { removeResponse } from "./removeResponse.ts";
import { resampleWindow } from "./resampleWindow.ts";
import { shift } from "./shift.ts";
import { subtractRamp } from "./subtractRamp.ts";
import { takeTrace } from "./takeTrace.ts";
import { waveformViewer } from "./waveformViewer.ts";

export const waveformsNodes = [
  generateWaveform,
  takeTrace,
  subtractRamp,
  fftFilter,
  cosineTaper,
  resampleWindow,
  linearOperator,
  reflectTransmit,
  shift,
  movingAverage,
  convolve,
  deconvolve,
  moduleResponse,
  removeResponse,
  compareWaveforms,
  waveformViewer,
] satisfies NodeDefinition[];

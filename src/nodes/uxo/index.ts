import type { NodeDefinition } from "../../graph/node.ts";
import { alltemCalibrate } from "./calibrate.ts";
import { alltemCoils } from "./coils.ts";
import { exportAlltem } from "./exportAlltem.ts";
import { exportFigure } from "./exportFigure.ts";
import { exportTargets } from "./exportTargets.ts";
import { uxoExtract } from "./extract.ts";
import { uxoField } from "./field.ts";
import { uxoForward } from "./forward.ts";
import { uxoForwardWaveforms } from "./forwardWaveforms.ts";
import { alltemGains } from "./gains.ts";
import { importCalibration } from "./importCalibration.ts";
import { importCoils } from "./importCoils.ts";
import { importLibrary } from "./importLibrary.ts";
import { importValues } from "./importValues.ts";
import { importWaveforms } from "./importWaveforms.ts";
import { uxoInvert } from "./invert.ts";
import { uxoMatch } from "./match.ts";
import { uxoPick } from "./pick.ts";
import { uxoTarget } from "./target.ts";
import { uxoViewer } from "./viewer.ts";

export const uxoNodes = [
  importWaveforms,
  importValues,
  alltemCalibrate,
  uxoExtract,
  uxoPick,
  uxoInvert,
  uxoMatch,
  uxoViewer,
  exportTargets,
  exportFigure,
  uxoTarget,
  uxoField,
  uxoForward,
  uxoForwardWaveforms,
  alltemCoils,
  alltemGains,
  importCoils,
  importCalibration,
  importLibrary,
  exportAlltem,
] satisfies NodeDefinition[];

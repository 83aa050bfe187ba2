import { param } from "../../../graph/index.ts";
import type { NumberParam, Param } from "../../../graph/params.ts";

type Range = readonly [number, number];

export function coordinateParam(
  label: string,
  usual: number,
  slider: Range,
  help: string,
  when?: Param["when"],
): NumberParam<number> {
  return param.number({ label, unit: "m", default: usual, min: -1e8, max: 1e8, slider, help, when });
}

export function lengthParam(label: string, usual: number, slider: Range, help: string): NumberParam<number> {
  return param.number({ label, unit: "m", default: usual, min: 0, max: 1e4, slider, help });
}

export function countParam(label: string, usual: number, most: number, help: string): NumberParam<number> {
  return param.number({ label, default: usual, min: 1, max: 10_000, slider: [1, most], integer: true, help });
}

export function amountParam(label: string, usual: number, most: number, help: string): NumberParam<number> {
  return param.number({ label, default: usual, min: 0, max: 1e12, slider: [0, most], help });
}

export const GATE_US = { label: "Gate", unit: "µs", min: 0, max: 1e6, slider: [0, 3000] } as const;

import { paramFault, parseParam } from "../../graph/checkParam.ts";
import type { Param, ParamValue } from "../../graph/params.ts";

export interface ControlProps<Spec extends Param> {
  id: string;
  spec: Spec;
  value: ParamValue;
  /** What `"auto"` or a wire gave. */
  derived?: ParamValue;
  /** Changes made while `dragging` join one undo step. */
  onChange(this: void, value: ParamValue, dragging?: boolean): void;
}

/** Takes typed text if the parameter allows it; otherwise returns the reason. */
export function commitText(spec: Param, text: string, onChange: (value: ParamValue) => void): string | null {
  const value = parseParam(spec, text);
  const fault = paramFault(spec, value);
  if (!fault) onChange(value as ParamValue);
  return fault && `${spec.label} ${fault}.`;
}

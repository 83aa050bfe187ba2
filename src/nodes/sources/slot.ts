import { param, type TextParam } from "../../graph/params.ts";
import { NAME_PATTERN } from "../../graph/schema.ts";
import type { Source } from "../../graph/source.ts";

export function slotParam(usual: string): TextParam {
  return param.text({
    label: "Slot",
    default: usual,
    pattern: { test: NAME_PATTERN, meaning: "a name of letters, digits, - and _" },
    help: `The name that files are bound to, as in --input ${usual}=FILE. The pipeline never stores a path.`,
  });
}

/** All of the slot's files are read as one. */
export const AS_ONE: Source = {
  slotParam: "slot",
  fallbackInput: "fallback",
  group: (files) => (files.length > 0 ? [[...files]] : []),
};

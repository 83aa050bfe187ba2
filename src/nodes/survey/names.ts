import { param } from "../../graph/index.ts";
import type { TextParam } from "../../graph/params.ts";

/** Says which lines a node changes. The others pass through. */
export function linesParam(verb: string): TextParam {
  return param.text({
    label: "Lines",
    default: "*",
    help: `The lines to ${verb}: names with commas between, where * stands for anything.`,
  });
}

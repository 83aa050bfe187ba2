// What is drawn on a plan, as parameters.
import { param } from "../../graph/index.ts";
import type { ListParam, TextParam } from "../../graph/params.ts";

const COORDINATE = { unit: "m", default: 0, min: -1e9, max: 1e9 };

export function cornersParam(label: string, help: string): ListParam<"x" | "y"> {
  const columns = {
    x: { ...COORDINATE, label: "x or easting" },
    y: { ...COORDINATE, label: "y or northing" },
  };
  return param.list({ label, default: [], columns, help });
}

export const drawnOnParam: TextParam = param.text({
  label: "Drawn on",
  default: "",
  hidden: true,
  help: 'The SHA-256 of one file of the survey that it was drawn on, or "synthetic". On another survey it is skipped. Empty applies to all.',
});

// What is drawn on a plan, as parameters.
import type { Place, Volume } from "../../data/volume.ts";
import { param } from "../../graph/index.ts";
import type { ListParam, TextParam } from "../../graph/params.ts";

export type Corner = Readonly<Record<"x" | "y", number>>;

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

export const placesOf = (corners: readonly Corner[]): Place[] => corners.map(({ x, y }) => [x, y]);

export const cornersOf = (places: readonly Place[]): Corner[] => places.map(([x, y]) => ({ x, y }));

export function pathLengthM(path: readonly Place[]): number {
  return path.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - path[i][0], y - path[i][1]), 0);
}

export function belongsTo({ survey }: Volume, drawnOn: string): boolean {
  return drawnOn === "" || survey.ties.includes(drawnOn);
}

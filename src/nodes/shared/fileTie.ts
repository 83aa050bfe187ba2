// A node can be tied to one file as a whole. Its rows that name no owner are then that file's.
import { hasOwner } from "../../data/marks.ts";
import { roundTo } from "../../data/units.ts";
import { FILE_TIME, FILE_TRACE, param } from "../../graph/index.ts";
import type { EarlierStep as Step } from "../../graph/node.ts";
import type { Mark, ParamValues } from "../../graph/params.ts";

export const fileTieParam = param.text({
  label: "Picked on",
  default: "",
  hidden: true,
  help: 'The SHA-256 of a file, or "synthetic". What names no line of its own is skipped on other data. Empty applies to all data.',
});

/** Each line's click for a number with `pick`. */
export const clickedTimeParam = param.marks({
  label: "Clicked times",
  hidden: true,
  columns: { trace: FILE_TRACE, timeNs: FILE_TIME },
  help: "In the file's trace and time. On its own line a click is used in place of the number.",
});

/** How much later a step puts every echo, Zero-time aside. NaN if that depends on the data. */
function laterNs({ type, params, inputs }: Step): number {
  const typed = (name: string): number => (inputs[name] ? NaN : Number(params[name]));
  switch (type) {
    case "shift":
      return params.mode === "shift" ? typed("delayNs") : NaN;
    case "linear-operator":
      return params.on === "amplitude" ? 0 : typed("factor") === 1 ? typed("offset") : NaN;
    case "edit-metadata":
      return ["startNs", "sampleIntervalNs"].every((name) => params[name] === "auto" && !inputs[name])
        ? 0
        : NaN;
    case "align-traces":
    case "topographic-correction":
      return NaN;
    default:
      return 0;
  }
}

/**
 * For a node's `opened`. A studio that tied the whole node left out of its times all but the Zero-time shifts. Where
 * the pipeline says what the other steps did, its rows become the file's own. The rest are converted at each run.
 */
export function untying(
  list: string,
  time: string,
): (params: ParamValues, before: readonly Step[]) => ParamValues {
  return (params, before) => {
    const { pickedOn, pickedIn = "time" } = params;
    const rows = params[list] as readonly Mark[];
    const movedNs = before.reduce((sum, step) => sum + laterNs(step), 0);
    if (!pickedOn || pickedIn !== "time" || Number.isNaN(movedNs)) return params;
    const own = rows.map((row) =>
      hasOwner(row) ? row : { ...row, [time]: roundTo(row[time] - movedNs, 12), pickedOn },
    );
    return { ...params, [list]: own, pickedOn: "", ...("pickedIn" in params && { pickedIn: "" }) };
  };
}

/** The velocity that such a studio's depths were on, where today's may be another: 0 for one that it assumed. */
export function velocityOfDepths(before: readonly Step[]): number | "auto" {
  const converts = ({ type, params }: Step): boolean =>
    type === "time-to-depth" ||
    (["migrate", "topographic-correction"].includes(type) && params.output !== "time");
  const step = before.findLast(converts);
  if (!step || step.inputs.medium || step.inputs.velocityMPerNs) return "auto";
  return typeof step.params.velocityMPerNs === "number" ? step.params.velocityMPerNs : 0;
}

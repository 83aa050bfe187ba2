import { InputError } from "../../data/errors.ts";
import type { Overlay, Section } from "../../data/section.ts";
import { evenDistances } from "../../data/spacing.ts";
import { formatNumber } from "../../data/units.ts";
import { param, type RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import type { Gather } from "../../physics/velocity/semblance.ts";
import { risingPositionsM } from "./fitSetUp.ts";

const offset = { unit: "m", default: "auto", auto: true, max: 1e4 } as const;

export const offsetParams = {
  firstOffsetM: param.number({
    ...offset,
    label: "First offset",
    min: 0,
    slider: [0, 5],
    help: "From transmitter to receiver at the first trace. Automatic is its position, or the antenna separation if that is 0. Direct waves shortens one that the waves contradict.",
  }),
  offsetStepM: param.number({
    ...offset,
    label: "Offset step",
    min: 1e-4,
    slider: [0.01, 2],
    help: "How much the offset grows from trace to trace: in a CMP, twice each antenna's step. Automatic follows the positions.",
  }),
};

/** The section with each trace's distance replaced by its offset. */
export function withOffsets(
  section: Section,
  { firstOffsetM, offsetStepM }: ValuesOf<typeof offsetParams>,
  context: RunContext,
): Section {
  if (section.traces < 3)
    throw new InputError("A CMP or WARR gather needs three traces or more. Open another file.");
  const done = section.gather === "offsets";
  if (done && firstOffsetM === "auto" && offsetStepM === "auto") return section;
  const along =
    offsetStepM === "auto" ? risingPositionsM(section) : evenDistances(section.traces, offsetStepM);
  if (!along) throw new InputError("The traces have no positions to take offsets from. Set offsetStepM.");
  const firstM =
    firstOffsetM === "auto"
      ? context.derive(
          "firstOffsetM",
          section.columns.distanceM?.[0] || (section.acquisition.antennaSeparationM ?? 0),
        )
      : firstOffsetM;
  const distanceM = along.map((at) => firstM + at - along[0]);
  if (section.source && firstOffsetM === "auto") {
    context.warn(
      `Offsets are assumed to run from ${formatNumber(firstM)} to ${formatNumber(distanceM[section.traces - 1])} m. Check them against the field notes, and set firstOffsetM.`,
    );
  }
  return { ...section, gather: "offsets", columns: { ...section.columns, distanceM } };
}

export function curveOver(
  { positionsM }: Gather,
  timeAt: (offsetM: number) => number,
  label?: string,
): Overlay {
  return {
    style: "line",
    points: Array.from(positionsM, (offsetM, trace) => [trace, timeAt(offsetM)] as const),
    label,
  };
}

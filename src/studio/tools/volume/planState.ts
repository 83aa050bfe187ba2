import { type Context, createContext, use, useMemo } from "react";
import { create } from "zustand";
import { axisValue, type Domain } from "../../../data/section.ts";
import type { Volume } from "../../../data/volume.ts";
import { strongestLevel } from "../../../figures/plan/planColours.ts";
import { DEFAULT_PLAN_DISPLAY, type PlanDisplay } from "../../../figures/plan/planDisplay.ts";
import { keeping } from "../../../graph/edits.ts";
import type { ParamValues } from "../../../graph/params.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { inDomain, levelNear } from "../../../physics/volumeLevels.ts";
import { useDocument } from "../../state/document.ts";
import { setParams } from "../shared/setParams.ts";

/** One level, in each domain that it is known in. */
type Heights = readonly (readonly [Domain, number | null])[];

interface PlanState {
  /** For nodes that are not viewers, which have their own. */
  readonly display: PlanDisplay;
  /** A time or depth and not an index, so that the view stays there from node to node and as the slices change. */
  readonly shown: { readonly on: string; readonly heights: Heights } | null;
}

const usePlan = create<PlanState>(() => ({ display: DEFAULT_PLAN_DISPLAY, shown: null }));

export function usePlanDisplay(node?: PipelineNode): [PlanDisplay, (change: Partial<PlanDisplay>) => void] {
  const shared = usePlan(({ display }) => display);
  const params = node?.type === "plan-viewer" ? node.params : undefined;
  // Kept while the parameters are, since a new display draws the plan again.
  const own = useMemo(
    () => ({ ...DEFAULT_PLAN_DISPLAY, ...keeping(params ?? {}, (name) => name in DEFAULT_PLAN_DISPLAY) }),
    [params],
  );
  if (!node || !params) return [shared, (change) => usePlan.setState({ display: { ...shared, ...change } })];
  return [own, (change) => setParams(node.id, change as ParamValues, `${node.id} display`)];
}

export function firstLevel(volume: Volume, node?: PipelineNode): number {
  const given = node?.params.firstSlice;
  return typeof given === "number" ? Math.min(volume.levels, given) - 1 : strongestLevel(volume);
}

function heightsOf(volume: Volume, level: number): Heights {
  const value = axisValue(volume.axis, Math.min(volume.levels - 1, Math.max(0, level)));
  const domains = [volume.axis.domain, "time", "depth"] as const;
  return domains.map((domain) => [domain, inDomain(volume, value, domain)]);
}

/** Plans that are compared all open at this volume's first level, and not each at its own. */
export const LeadingVolume: Context<Volume | undefined> = createContext<Volume | undefined>(undefined);

/** The slice on show. It is no parameter, so stepping runs nothing and is no undo step. */
export function useLevel(volume: Volume, node?: PipelineNode): [number, (level: number) => void] {
  const opening = useDocument(({ opened, pipeline }) =>
    JSON.stringify([opened, pipeline.nodes.map(({ params }) => params.firstSlice).filter(Boolean)]),
  );
  const on = `${opening} ${volume.survey.ties[0]}`;
  const shown = usePlan((state) => (state.shown?.on === on ? state.shown : null));
  const leader = use(LeadingVolume);
  const heights = shown?.heights ?? (leader && heightsOf(leader, firstLevel(leader)));
  const near = heights?.map(([domain, value]) => (value === null ? null : levelNear(volume, value, domain)));
  const show = (level: number): void =>
    usePlan.setState({ shown: { on, heights: heightsOf(volume, level) } });
  return [near?.find((level) => level !== null) ?? firstLevel(volume, node), show];
}

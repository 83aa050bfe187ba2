import { List, MousePointer2, X } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { type Corner, type Drawing, pathFault } from "../../../data/planMarks.ts";
import { cellAt, type Volume } from "../../../data/volume.ts";
import { locateRows, rowsOn } from "../../../dsp/volume/drawings.ts";
import { cutAlong } from "../../../dsp/volume/outlines.ts";
import type { Shape } from "../../../figures/drawing.ts";
import type { MapFrame } from "../../../figures/map/mapFrame.ts";
import { pathShapes } from "../../../figures/plan/planShapes.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { MemberChooser } from "../../dock/Pane.tsx";
import { Popover } from "../../dock/Popover.tsx";
import { IconButton } from "../../shell/IconButton.tsx";
import { useShown } from "../../state/engine.ts";
import { notify } from "../../state/notices.ts";
import { useSession } from "../../state/session.ts";
import { showMember } from "../geometry/MapDock.tsx";
import { setParams } from "../shared/setParams.ts";
import { cutTool } from "./DrawingDocks.tsx";
import { FeatureList } from "./FeatureList.tsx";
import { PlanPanel } from "./PlanPanel.tsx";
import { keepCut, nearestPlanTrace, type PlanTrace } from "./planEdits.ts";
import { useLevel } from "./planState.ts";
import type { Linked } from "./SectionBeside.tsx";
import { PATH_COLOUR, type PlanTool } from "./usePlanTools.ts";
import { VolumePane } from "./VolumeDock.tsx";
import { deleteTool, markTools } from "./viewerTools.ts";

/** The section under the viewer's path, cut from the whole volume if that is wired, or else from the slices. */
function useCut(node: PipelineNode, plan: Volume): Linked | undefined {
  const corners = node.params.cutPath as readonly Corner[];
  const { value } = useShown(corners.length > 0 ? node.inputs.volume : undefined);
  const whole = node.inputs.volume ? value : plan;
  const drawing = node.params.cutDrawing as readonly Drawing[];
  const path = useMemo(
    () => locateRows(plan, { rows: corners, drawing, drawnOn: plan.survey.ties[0] }).places ?? [],
    [plan, corners, drawing],
  );
  const section = useMemo(() => {
    if (whole?.kind !== "volume" || pathFault(whole, path)) return undefined;
    const cut = cutAlong(whole, path);
    return path.every((place) => cellAt(whole, place) === null) && cut.data.every(Number.isNaN)
      ? undefined
      : cut;
  }, [whole, path]);
  const heading = (
    <>
      The cut, from the ring on
      <button type="button" onClick={() => keepCut(node, plan, path)}>
        Keep as a node
      </button>
      <IconButton
        icon={X}
        label="Close the cut"
        onClick={() => setParams(node.id, { cutPath: [], cutDrawing: [] })}
      />
    </>
  );
  return section && { section, track: section.columns, heading };
}

function LinkedPlan({
  node,
  volume,
  heading,
}: {
  node: PipelineNode;
  volume: Volume;
  heading: ReactNode;
}): ReactNode {
  const { lines = [] } = volume;
  const [level, setLevel] = useLevel(volume, node);
  const [pointed, setPointed] = useState<PlanTrace | null>(null);
  const { value, members } = useShown(node.inputs.lines);
  const member = useSession((state) => state.member);
  const section = value?.kind === "section" ? value : undefined;
  const isOnShow = ({ line, channel }: (typeof lines)[number]): boolean =>
    line === section?.line && channel === section.channel;
  const index = lines[member] && isOnShow(lines[member]) ? member : lines.findIndex(isOnShow);
  const cut = useCut(node, volume);
  const linked: Linked | undefined =
    cut ??
    (section && lines[index]
      ? {
          section,
          track: lines[index],
          heading: members.length > 1 ? <MemberChooser members={members} /> : section.line,
          pointed: pointed?.index === index ? pointed : undefined,
        }
      : undefined);

  const showLine: PlanTool = {
    icon: MousePointer2,
    label: "Show the line through a point",
    key: "V",
    hint:
      lines.length > 0
        ? "Click to see the line there."
        : "Wire the lines to this node to see them beside the plan.",
    take([place]) {
      const found = nearestPlanTrace(lines, place, index);
      if (!found) return;
      setParams(node.id, { cutPath: [], cutDrawing: [] });
      showMember(members, { ...found.line, member: found.index }, lines.length);
      setPointed(found);
    },
  };
  const drawCut = cutTool((path) => {
    const fault = pathFault(volume, path);
    const { rows, drawing } = rowsOn(volume, path);
    if (fault) notify("error", fault);
    else setParams(node.id, { cutPath: rows, cutDrawing: drawing });
  });
  const shapes = ({ toPixel }: MapFrame): Shape[] => {
    const { x, y } = linked?.track ?? {};
    const path = x && y ? Array.from(x, (at, i) => toPixel([at, y[i]])) : [];
    return [path.slice(0, 1), path].flatMap((points) =>
      pathShapes(points, PATH_COLOUR, false, cut ? 2 : 0.8),
    );
  };
  return (
    <PlanPanel
      {...{ node, volume, heading, linked, shapes }}
      reference={`${node.id}.plan`}
      features={`${node.id}.features`}
      tools={[
        showLine,
        drawCut,
        ...markTools(node, volume, level),
        ...(lines.length > 0 ? [deleteTool(node, volume)] : []),
      ]}
      buttons={
        <Popover icon={List} label="Marked features">
          <FeatureList {...{ node, volume }} onLevel={setLevel} />
        </Popover>
      }
    />
  );
}

export function PlanDock({ node }: { node: PipelineNode }): ReactNode {
  return (
    <VolumePane node={node} reference={node.id}>
      {(volume, heading) => <LinkedPlan {...{ node, volume, heading }} />}
    </VolumePane>
  );
}

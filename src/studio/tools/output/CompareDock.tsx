import { type ReactNode, useRef, useState } from "react";
import { shareVerticalAxis } from "../../../figures/downScale.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import type { Cursor } from "../../../viewers/crosshair.ts";
import type { SectionTool, SectionView } from "../../../viewers/sectionView.ts";
import { paramOf } from "../../dock/builtIn.ts";
import { Pane } from "../../dock/Pane.tsx";
import { Tabs } from "../../dock/Tabs.tsx";
import { endGesture } from "../../state/document.ts";
import { useShown } from "../../state/engine.ts";
import { setParams } from "../shared/setParams.ts";

const REACH_PX = 10;

export function CompareDock({ node }: { node: PipelineNode }): ReactNode {
  const [link] = useState(() => new Set<SectionView>());
  const shareAt = useRef<(at: Cursor) => number>(null);
  const references = { a: node.inputs.a, b: `${node.id}.aligned`, difference: `${node.id}.difference` };
  const [first, second] = [useShown(references.a), useShown(references.b)];
  // Kept at hand, so that changing the mode keeps the zoom.
  useShown(references.difference);
  const [a, b] = [first, second].map(({ value }) => (value?.kind === "section" ? value : undefined));
  if (!a || !b) return <Pane node={node} reference={references.difference} />;

  const overlaid = shareVerticalAxis(a, b);
  const mode = overlaid ? (node.params.mode as string) : "side-by-side";
  const share = node.params.wipe as number;
  const scaledAs = node.params.sameScale ? a : undefined;
  const divider: SectionTool = {
    grab(_, [x], { plot, toPixel }) {
      shareAt.current = (at) => Math.min(1, Math.max(0, (toPixel(at)[0] - plot.x) / plot.width));
      return Math.abs(x - plot.x - share * plot.width) < REACH_PX;
    },
    drag: (at) => setParams(node.id, { wipe: Number(shareAt.current?.(at).toFixed(3)) }, `${node.id} wipe`),
    release: endGesture,
  };
  const wiping = mode === "wipe" && a.data.length === b.data.length;
  return (
    <>
      <Pane
        node={node}
        reference={mode === "difference" ? references.difference : references.a}
        title={{ difference: "A − B", "side-by-side": "A" }[mode]}
        controls={
          overlaid && (
            <Tabs
              label="Compare as"
              options={paramOf(node.type, "mode").options}
              value={mode}
              onChange={(next) => setParams(node.id, { mode: next })}
            />
          )
        }
        comparing={{ link, wipe: wiping ? { section: b, share, scaledAs } : undefined }}
        tool={wiping ? () => divider : undefined}
      />
      {mode === "side-by-side" && (
        <Pane node={node} reference={references.b} title="B" comparing={{ link, scaledAs }} />
      )}
    </>
  );
}

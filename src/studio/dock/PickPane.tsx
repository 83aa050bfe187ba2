import type { ReactNode } from "react";
import { axisValue, type Section } from "../../data/section.ts";
import { roundTo } from "../../data/units.ts";
import { setParam } from "../../graph/edits.ts";
import { definitionOf, type PipelineNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { fileTieOf } from "../../nodes/shared/fileTie.ts";
import type { Cursor } from "../../viewers/crosshair.ts";
import { edit } from "../state/document.ts";
import { useSession } from "../state/session.ts";
import { Pane } from "./Pane.tsx";

/** Shows a node's input, and sets one of its parameters to the time that is clicked. */
export function PickPane({ node, param }: { node: PipelineNode; param: string }): ReactNode {
  const definition = definitionOf(node, catalogue);
  const spec = definition?.params[param];
  if (!definition || spec?.kind !== "number" || !spec.pick) return null;
  const { tie } = spec.pick;
  const stop = (): void => useSession.setState({ picking: null });
  const onPick = (section: Section, { sample }: Cursor): void => {
    edit((pipeline) => {
      const picked = setParam(
        pipeline,
        catalogue,
        `${node.id}.${param}`,
        roundTo(axisValue(section.axis, sample), 5),
      );
      return setParam(picked, catalogue, `${node.id}.${tie}`, fileTieOf(section));
    });
    stop();
  };
  return (
    <Pane
      node={node}
      reference={node.inputs[Object.keys(definition.inputs)[0]] ?? node.id}
      tool={(section) => ({ click: (at) => onPick(section, at) })}
    >
      <div className="banner info">
        <p>
          This is the node's input. Click where {spec.label.toLowerCase()} should be; scroll to zoom in first.
        </p>
        <button type="button" onClick={stop}>
          Cancel
        </button>
      </div>
    </Pane>
  );
}

import { setParam } from "../../../graph/edits.ts";
import type { ParamValues } from "../../../graph/params.ts";
import { catalogue } from "../../../nodes/index.ts";
import { edit } from "../../state/document.ts";

/** Sets a node's parameters as one undo step, which later edits of the same `gesture` join. */
export function setParams(id: string, values: ParamValues, gesture: string | null = null): void {
  edit(
    (pipeline) =>
      Object.entries(values).reduce(
        (next, [name, value]) => setParam(next, catalogue, `${id}.${name}`, value),
        pipeline,
      ),
    gesture,
  );
}

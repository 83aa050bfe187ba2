// Drawing a wire with the pointer.
import type { Connection, Edge, OnConnectEnd } from "@xyflow/react";
import { messageOf } from "../../data/errors.ts";
import type { Link } from "../../graph/level.ts";
import { link } from "../../graph/wiring.ts";
import { edit, useDocument } from "../state/document.ts";
import { notify } from "../state/notices.ts";
import { linkOnto, searchForEnd } from "./adding.ts";
import { sceneNow, siteNow } from "./canvas.ts";

function linkOf({ source, sourceHandle, target, targetHandle }: Connection | Edge): Link {
  return { from: `${source}.${sourceHandle}`, to: `${target}.${targetHandle}` };
}

/** Why a wire cannot be made; null if it can. */
function linkFault(wire: Link): string | null {
  try {
    link(useDocument.getState().pipeline, siteNow(), wire);
    return null;
  } catch (error) {
    return messageOf(error);
  }
}

function linkOrExplain(wire: Link): void {
  const fault = linkFault(wire);
  if (fault) notify("info", fault);
  else edit((pipeline) => link(pipeline, siteNow(), wire));
}

export const isValidConnection = (connection: Connection | Edge): boolean =>
  linkFault(linkOf(connection)) === null;

export const onConnect = (connection: Connection): void => linkOrExplain(linkOf(connection));

/** A wire that found no socket: on a card it takes the first that fits, and on empty canvas it starts a search. */
export const onConnectEnd: OnConnectEnd = (event, { fromHandle, toHandle, isValid }) => {
  if (isValid || !fromHandle) return;
  const end = `${fromHandle.nodeId}.${fromHandle.id}`;
  const side = fromHandle.type === "source" ? "outputs" : "inputs";
  if (toHandle) {
    const other = `${toHandle.nodeId}.${toHandle.id}`;
    if (fromHandle.type !== toHandle.type)
      linkOrExplain(side === "outputs" ? { from: end, to: other } : { from: other, to: end });
    else if (other !== end)
      notify(
        "info",
        "A wire goes from an output, on the right of a node, to an input on the left of another.",
      );
    return;
  }
  const { clientX, clientY } = "changedTouches" in event ? event.changedTouches[0] : event;
  const under = document.elementFromPoint(clientX, clientY);
  const card = sceneNow().level.cards.get(under?.closest<HTMLElement>(".react-flow__node")?.dataset.id ?? "");
  if (!card) {
    if (under?.closest(".graph")) searchForEnd(end, side, [clientX, clientY]);
  } else if (card.id !== fromHandle.nodeId) {
    const wire = linkOnto(end, side, card);
    if (wire) linkOrExplain(wire);
    else
      notify(
        "info",
        `No port of ${card.id} fits ${end}. Drop the wire on empty canvas to see the nodes that do.`,
      );
  }
};

import { Handle, Position, useUpdateNodeInternals } from "@xyflow/react";
import { type ReactNode, useEffect, useRef } from "react";
import { kindOf } from "../../graph/kinds/index.ts";
import type { PortStyle } from "../../graph/kinds/kind.ts";
import type { Card, Socket } from "../../graph/level.ts";
import { describePort } from "../../graph/ports.ts";
import { socketTop } from "./geometry.ts";

/** The least height of a card that has room for all its sockets. */
export const heightFor = ({ inputs, outputs }: Card): number =>
  socketTop(Math.max(inputs.length, outputs.length)) - 10;

const colourOf = ({ colours }: PortStyle): object => ({ "--port": `light-dark(${colours.join()})` });

export function Ports({ card, labelled }: { card: Card; labelled?: boolean }): ReactNode {
  const remeasure = useUpdateNodeInternals();
  const layout = [card.inputs, card.outputs].map((sockets) => sockets.map(({ name }) => name)).join(";");
  const measured = useRef(layout);
  useEffect(() => {
    if (layout !== measured.current) remeasure(card.id);
    measured.current = layout;
  }, [layout, card.id, remeasure]);
  const handles = (sockets: readonly Socket[], side: "source" | "target"): ReactNode =>
    sockets.map(({ name, label, port }, index) => (
      <Handle
        key={name}
        id={name}
        type={side}
        position={side === "source" ? Position.Right : Position.Left}
        className="port"
        data-shape={port && kindOf(port.kinds[0]).port.shape}
        style={{ top: socketTop(index), ...(port && colourOf(kindOf(port.kinds[0]).port)) }}
        title={port ? `${label}: ${describePort(port)}` : label}
      >
        {(labelled || index > 0) && <span className="port-label">{label}</span>}
      </Handle>
    ));
  return (
    <>
      {handles(card.inputs, "target")}
      {handles(card.outputs, "source")}
    </>
  );
}

import type { LucideIcon } from "lucide-react";
import { type CSSProperties, type ReactNode, useId, useState } from "react";
import { IconButton } from "../shell/IconButton.tsx";
import "./popover.css";

/** It opens over the graph where there is room, so that the section stays in sight. */
function placeBy({ top, bottom, right }: DOMRect): CSSProperties {
  const side = { right: Math.min(innerWidth - right, Math.max(0, innerWidth - 540)) };
  return top > 280
    ? { ...side, bottom: innerHeight - top + 4, maxHeight: top - 8 }
    : { ...side, top: bottom + 4, maxHeight: innerHeight - bottom - 8 };
}

export function Popover({
  icon,
  label,
  children,
}: {
  icon: LucideIcon;
  label: string;
  children: ReactNode;
}): ReactNode {
  const id = useId();
  const [place, setPlace] = useState<CSSProperties>();
  return (
    <>
      <IconButton
        icon={icon}
        label={label}
        popoverTarget={id}
        onClick={(event) => setPlace(placeBy(event.currentTarget.getBoundingClientRect()))}
      />
      <div
        id={id}
        popover="auto"
        role="dialog"
        aria-label={label}
        className="popover nokey"
        style={place}
        onToggle={(event) => event.newState === "closed" && setPlace(undefined)}
      >
        {place && children}
      </div>
    </>
  );
}

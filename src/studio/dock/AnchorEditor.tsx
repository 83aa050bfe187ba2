import { Plus, Trash2 } from "lucide-react";
import { type MouseEvent, type ReactNode, useRef, useState } from "react";
import { anchorOf, anchorsOf, blendOf, parseColour } from "../../figures/colourMaps.ts";
import type { Display } from "../../figures/display.ts";
import { param } from "../../graph/params.ts";
import { type ColourAnchor, readClr, writeClr } from "../../io/colours/clr.ts";
import { chooseFiles, download, readPicked } from "../files/browserFiles.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { endGesture } from "../state/document.ts";
import { notifyError } from "../state/notices.ts";
import { Setting } from "./Setting.tsx";

const POSITION = param.number({
  label: "Anchor at",
  unit: "%",
  default: 50,
  min: 0,
  max: 100,
  help: "Along the colour scale.",
});

const hexOf = ({ red, green, blue }: ColourAnchor): string =>
  `#${[red, green, blue].map((part) => part.toString(16).padStart(2, "0")).join("")}`;

/** Edits the colour map on show. The first change makes it a custom one. */
export function AnchorEditor({
  display,
  onChange,
}: {
  display: Display;
  onChange(this: void, anchors: ColourAnchor[], dragging?: boolean): void;
}): ReactNode {
  const anchors = anchorsOf(display.colourMap, display.colourAnchors);
  const bar = useRef<HTMLDivElement>(null);
  const [wanted, choose] = useState(0);
  const chosen = Math.min(wanted, anchors.length - 1);
  const anchor = anchors[chosen];
  const put = (next: ColourAnchor, dragging?: boolean): void =>
    onChange(
      anchors.map((each) => (each === anchor ? next : each)),
      dragging,
    );
  const move = (to: number, dragging?: boolean): void => {
    const [least, most] = [anchors[chosen - 1]?.position ?? 0, anchors[chosen + 1]?.position ?? 100];
    put({ ...anchor, position: Math.min(most, Math.max(least, to)) }, dragging);
  };
  const add = (position: number): void => {
    const below = anchors.filter((each) => each.position <= position);
    onChange([
      ...below,
      anchorOf(position, blendOf(anchors)(position / 100)),
      ...anchors.slice(below.length),
    ]);
    choose(below.length);
  };
  const positionOf = ({ clientX }: MouseEvent): number => {
    const { left, width } = (bar.current as HTMLDivElement).getBoundingClientRect();
    return Math.min(100, Math.max(0, Math.round((200 * (clientX - left)) / width) / 2));
  };
  const open = async (): Promise<void> => {
    const [file] = await chooseFiles({ accept: ".clr" });
    if (file) onChange(readClr(await readPicked(file)));
  };
  const neighbour = anchors[chosen + 1] ?? anchors[chosen - 1] ?? { position: 50 };
  return (
    <>
      <div
        ref={bar}
        className="anchors wide"
        title="Click to add an anchor, and drag one to move it"
        style={{
          background: `linear-gradient(to right, ${anchors.map((each) => `${hexOf(each)} ${each.position}%`).join()})`,
        }}
        onPointerDown={(event) => event.target === bar.current && add(positionOf(event))}
      >
        {anchors.map((each, index) => (
          <button
            key={index}
            type="button"
            aria-label={`Anchor ${index + 1}`}
            aria-pressed={index === chosen}
            style={{ left: `${each.position}%`, background: hexOf(each) }}
            onFocus={() => choose(index)}
            onPointerDown={(event) => {
              choose(index);
              event.currentTarget.setPointerCapture(event.pointerId);
            }}
            onPointerMove={(event) =>
              event.currentTarget.hasPointerCapture(event.pointerId) && move(positionOf(event), true)
            }
            onLostPointerCapture={endGesture}
          />
        ))}
      </div>
      <Setting spec={POSITION} value={anchor.position} onChange={(to) => move(to as number)} />
      <div className="row">
        <input
          type="color"
          aria-label="Anchor colour"
          style={{ width: 30, flex: "none" }}
          value={hexOf(anchor)}
          onChange={(event) => put(anchorOf(anchor.position, parseColour(event.target.value)), true)}
          onBlur={endGesture}
        />
        <IconButton
          icon={Plus}
          label="Add an anchor"
          onClick={() => add((anchor.position + neighbour.position) / 2)}
        />
        <IconButton
          icon={Trash2}
          label="Remove the anchor"
          disabled={anchors.length <= 2}
          onClick={() => onChange(anchors.filter((each) => each !== anchor))}
        />
        <button type="button" onClick={() => void open().catch(notifyError)}>
          Open .clr
        </button>
        <button type="button" onClick={() => download({ name: "colours.clr", bytes: writeClr(anchors) })}>
          Save .clr
        </button>
      </div>
    </>
  );
}

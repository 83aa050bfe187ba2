import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { axisValue, type Section } from "../../../data/section.ts";
import type { Place, Volume } from "../../../data/volume.ts";
import { type Shape, segment } from "../../../figures/drawing.ts";
import { FEATURE_COLOUR } from "../../../figures/plan/planShapes.ts";
import { levelNear, spanOf } from "../../../physics/volumeLevels.ts";
import type { SectionTool, SectionView } from "../../../viewers/sectionView.ts";
import { DisplayControls } from "../../dock/DisplayControls.tsx";
import { useDisplay } from "../../dock/display.ts";
import { SectionHost } from "../../dock/SectionHost.tsx";

/** A section that belongs to a plan. */
export interface Linked {
  readonly section: Section;
  /** Where its traces lie on the plan. */
  readonly track: { readonly x: Float64Array | null; readonly y: Float64Array | null };
  readonly heading: ReactNode;
  /** The trace that was clicked on the plan. Each click is a new object. */
  readonly pointed?: { readonly trace: number };
}

interface BesideProps extends Linked {
  volume: Volume;
  level: number;
  onLevel(this: void, level: number): void;
  onPlace(this: void, place: Place | null): void;
}

/** It shows the slice's depth. Pointing at it moves the plan's crosshair, and a click shows the slice there. */
export function SectionBeside({
  section,
  track,
  heading,
  pointed,
  volume,
  level,
  onLevel,
  onPlace,
}: BesideProps): ReactNode {
  const [display, setDisplay] = useDisplay();
  const [view, setView] = useState<SectionView>();
  const { axis } = section;
  const faces = spanOf(volume, level, axis.domain)?.map((face) => (face - axis.start) / axis.step);
  const middle = faces ? (faces[0] + faces[1]) / 2 : section.samplesPerTrace / 2;
  const follow = useEffectEvent((trace: number) => view?.setCursor({ trace, sample: middle }));
  useEffect(() => {
    if (view && pointed) follow(pointed.trace);
  }, [view, pointed]);
  const tool: SectionTool = {
    shapes({ plot, toPixel }): Shape[] {
      if (!faces) return [];
      const [top, bottom] = faces.map((sample) => toPixel({ trace: 0, sample })[1]);
      return [
        { kind: "box", box: { ...plot, y: top, height: bottom - top }, colour: `${FEATURE_COLOUR}22` },
        ...[top, bottom].map((y) => segment(plot.x, y, plot.x + plot.width, y, FEATURE_COLOUR, 1.5)),
      ];
    },
    click: ({ sample }) => onLevel(levelNear(volume, axisValue(axis, sample), axis.domain) ?? level),
  };
  const placeOf = (trace: number): Place | null =>
    track.x && track.y && trace < track.x.length ? [track.x[trace], track.y[trace]] : null;
  return (
    <div className="plan-section" data-slice-samples={faces?.join()}>
      <div className="row">
        {heading}
        <span className="spacer" />
        <DisplayControls display={display} onChange={setDisplay} />
      </div>
      <SectionHost
        {...{ section, display, tool }}
        onCreate={setView}
        onCursor={(cursor) => cursor && onPlace(placeOf(cursor.trace))}
        label={`Section of ${section.line}, with the slice marked`}
        keys="Arrow keys move the crosshair, and Enter shows the slice there."
      />
    </div>
  );
}

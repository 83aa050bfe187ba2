import { least } from "d3-array";
import { Maximize } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import type { Point } from "../../../figures/drawing.ts";
import type { MapFrame } from "../../../figures/map/mapFrame.ts";
import { trackScene } from "../../../figures/map/trackLayers.ts";
import { type MapTrack, nearestTrace, placeOf, trackMapOf } from "../../../figures/map/tracks.ts";
import { pathShapes } from "../../../figures/plan/planShapes.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { CROSSHAIR_COLOUR, type Cursor, readout } from "../../../viewers/crosshair.ts";
import { type MapTool, MapView } from "../../../viewers/mapView.ts";
import type { SectionView } from "../../../viewers/sectionView.ts";
import { useDisplay } from "../../dock/display.ts";
import { exportOf, SaveFigure } from "../../dock/FigureForm.tsx";
import { MemberChooser, Pane } from "../../dock/Pane.tsx";
import { Readings } from "../../dock/Readings.tsx";
import { SectionHost } from "../../dock/SectionHost.tsx";
import { CROSSHAIR_KEYS, ViewHost } from "../../dock/ViewHost.tsx";
import { titleOf } from "../../editor/nodeText.ts";
import { IconButton } from "../../shell/IconButton.tsx";
import { useShown } from "../../state/engine.ts";
import { useSession } from "../../state/session.ts";

const REACH_PX = 16;

/** Shows a line in every viewer. `among` is how many lines its `member` was counted in. */
export function showMember(
  members: readonly string[],
  { member, line, channel }: Pick<MapTrack, "member" | "line" | "channel">,
  among: number,
): void {
  // Lines that failed are members still, but a map was never given them.
  const index =
    among === members.length
      ? member
      : members.findIndex((name) => name === line || name === `${line} ch${channel}`);
  if (index >= 0) useSession.setState({ member: index });
}

/** The map, beside the section of one of its lines. Pointing at either moves the crosshair in both. */
export function MapDock({ node }: { node: PipelineNode }): ReactNode {
  const [display] = useDisplay(node);
  const { value: table, stale } = useShown(`${node.id}.tracks`);
  const map = useMemo(() => (table?.kind === "table" ? trackMapOf(table) : undefined), [table]);
  // Survey layout passes on the lines that it has placed.
  const { value, members } = useShown(node.type === "map-viewer" ? node.inputs.section : node.id);
  const member = useSession((state) => Math.min(state.member, members.length - 1));
  const [mapView, setMapView] = useState<MapView>();
  const [sectionView, setSectionView] = useState<SectionView>();
  const [cursor, setCursor] = useState<Cursor | null>(null);
  const [pointed, setPointed] = useState<Cursor & { track: MapTrack }>();
  const section = value?.kind === "section" ? value : undefined;
  const fits = map?.tracks.filter(
    ({ line, channel }) => line === section?.line && channel === section.channel,
  );
  const current = fits?.find((track) => track.member === member) ?? fits?.[0];

  const scene = useMemo(() => map && trackScene(map, current), [map, current]);
  // A click on another line has to wait for that line's section.
  useEffect(() => {
    if (pointed && pointed.track === current) sectionView?.setCursor(pointed);
  }, [pointed, current, sectionView]);

  if (!map || !scene || table?.kind !== "table") return <Pane node={node} reference={node.id} />;
  /** The line on show comes first, so that it stays where its other channels lie on top of it. */
  const pointAt = (place: Point | null, { camera }: MapFrame, others: readonly MapTrack[] = []): void => {
    const found =
      place &&
      least(
        [...(current ? [current] : []), ...others].map((track) => ({ track, ...nearestTrace(track, place) })),
        ({ away }) => away,
      );
    if (!found || found.away > REACH_PX * camera.unitsPerPixel) return;
    const { track, trace } = found;
    if (track !== current) showMember(members, track, Number(table.summary?.members));
    setPointed({ track, trace, sample: cursor?.sample ?? (section?.samplesPerTrace ?? 0) / 2 });
  };
  const at =
    section && cursor && cursor.trace < section.traces && cursor.sample < section.samplesPerTrace
      ? cursor
      : null;
  const crosshair = current && at ? placeOf(current, at.trace) : undefined;
  const place =
    crosshair && [map.xTitle, map.yTitle].map((label, axis) => ({ label, text: crosshair[axis].toFixed(2) }));
  const tool: MapTool = {
    shapes: ({ toPixel }) => pathShapes(crosshair ? [toPixel(crosshair)] : [], CROSSHAIR_COLOUR, false, 3),
  };
  return (
    <div className="pane" data-pane={node.id} data-stale={stale}>
      <div className="pane-head">
        <h2>{titleOf(node)}</h2>
        <span className="muted">{scene.title}</span>
        <span className="spacer" />
        {members.length > 1 && <MemberChooser members={members} />}
        <SaveFigure draw={exportOf(`${node.id}.tracks`)} />
        <IconButton
          icon={Maximize}
          label="Show the whole map and section"
          onClick={() => [mapView, sectionView].forEach((view) => view?.fit())}
        />
      </div>
      <div className="side-by-side">
        <ViewHost
          view={MapView}
          onCreate={setMapView}
          props={{
            scene,
            tool,
            onPoint: pointAt,
            onPick: (place, frame) => pointAt(place, frame, map.tracks),
          }}
          className="map-view"
          label="Map of the tracks"
          keys={`${CROSSHAIR_KEYS} Enter shows the line there.`}
        />
        {section ? (
          <SectionHost
            {...{ section, display }}
            onCursor={setCursor}
            onCreate={setSectionView}
            label={`Section of ${section.line}`}
            keys="Arrow keys move the crosshair, here and on the map."
          />
        ) : (
          <div className="empty">This line has no section to show. Click another.</div>
        )}
      </div>
      <div className="readout">
        {section && at ? (
          <Readings of={[...(place ?? []), ...readout(section, at)]} />
        ) : (
          <span>
            Lines run from ring to arrow, in orange if against the first. Red dots are marks. Click a track to
            show its line. Scroll to zoom, drag to pan.
          </span>
        )}
      </div>
    </div>
  );
}

import { Maximize } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import { countOf } from "../../../data/units.ts";
import { type MapTrack, placeOf, type TrackMap, trackMapOf } from "../../../figures/map/tracks.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { type Cursor, readout } from "../../../viewers/crosshair.ts";
import { SectionView } from "../../../viewers/sectionView.ts";
import { useDisplay } from "../../dock/display.ts";
import { MemberChooser, Pane } from "../../dock/Pane.tsx";
import { Readings } from "../../dock/Readings.tsx";
import { ViewHost } from "../../dock/ViewHost.tsx";
import { titleOf } from "../../editor/nodeText.ts";
import { IconButton } from "../../shell/IconButton.tsx";
import { useShown } from "../../state/engine.ts";
import { useSession } from "../../state/session.ts";
import { useFigureTheme } from "../../state/theme.ts";
import { MapView } from "./mapView.ts";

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

function useTrackMap(node: PipelineNode): TrackMap | undefined {
  const { value } = useShown(`${node.id}.tracks`);
  return useMemo(() => (value?.kind === "table" ? trackMapOf(value) : undefined), [value]);
}

export function MapThumbnail({ node }: { node: PipelineNode }): ReactNode {
  const [map, theme] = [useTrackMap(node), useFigureTheme()];
  return map && <ViewHost view={MapView} props={{ map, theme, bare: true }} />;
}

/** The map, beside the section of one of its lines. Pointing at either moves the crosshair in both. */
export function MapDock({ node }: { node: PipelineNode }): ReactNode {
  const [map, theme, [display]] = [useTrackMap(node), useFigureTheme(), useDisplay(node)];
  const { value: table, stale } = useShown(`${node.id}.tracks`);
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

  // A click on another line has to wait for that line's section.
  useEffect(() => {
    if (pointed && pointed.track === current) sectionView?.setCursor(pointed);
  }, [pointed, current, sectionView]);

  if (!map || table?.kind !== "table") return <Pane node={node} reference={node.id} />;
  const onPoint = (track: MapTrack, trace: number): void => {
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
  return (
    <div className="pane" data-pane={node.id} data-stale={stale}>
      <div className="pane-head">
        <h2>{titleOf(node)}</h2>
        <span className="muted">
          {countOf(new Set(map.tracks.map(({ line }) => line)).size, "line")} in{" "}
          {table.crs ?? "local coordinates"}, north up
        </span>
        <span className="spacer" />
        {members.length > 1 && <MemberChooser members={members} />}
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
          props={{ map, theme, current, crosshair, onPoint }}
          className="view map-view nokey"
          role="application"
          aria-label="Map of the tracks. Arrow keys pan; plus and minus zoom."
          tabIndex={0}
        />
        {section ? (
          <ViewHost
            view={SectionView}
            onCreate={setSectionView}
            props={{ section, display, theme, onCursor: setCursor }}
            className="view section-view nokey"
            role="application"
            aria-label={`Section of ${section.line}. Arrow keys move the crosshair, here and on the map.`}
            tabIndex={0}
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

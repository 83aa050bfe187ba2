import { type ReactNode, useMemo } from "react";
import type { Table } from "../../data/table.ts";
import { countOf } from "../../data/units.ts";
import type { Value } from "../../data/value.ts";
import { isWaveform } from "../../data/waveform.ts";
import { trackMapOf } from "../../figures/map/tracks.ts";
import { polarOf } from "../../figures/polarFigure.ts";
import { sizeLabel } from "../../viewers/sectionThumbnail.ts";
import { SectionView, type SectionViewProps } from "../../viewers/sectionView.ts";
import { ValueBody } from "../dock/ValueBody.tsx";
import { ViewHost } from "../dock/ViewHost.tsx";
import { WaveformPanel } from "../dock/WaveformPanel.tsx";
import { useFigureTheme } from "../state/theme.ts";
import { MapView } from "../tools/geometry/mapView.ts";
import { MediumCharts } from "../tools/imaging/MediumViews.tsx";
import { ModelView } from "../tools/modelling/ModelDock.tsx";
import { WaveFieldPlayer } from "../tools/modelling/WaveFieldDock.tsx";
import { PolarView } from "../tools/waveFields/polarView.ts";

const MOST_NAMED = 3;

interface Props extends Partial<Pick<SectionViewProps, "display" | "link" | "scaledAs">> {
  value: Value;
  /** The port that it came from. */
  output?: string;
}

function Tracks({ table }: { table: Table }): ReactNode {
  const map = useMemo(() => trackMapOf(table), [table]);
  const theme = useFigureTheme();
  return <ViewHost view={MapView} props={{ map, theme }} role="img" aria-label="Map of the tracks" />;
}

/** Any value, without the dock's tools, which would edit the user's pipeline. */
export function ExampleValue({ value, output, display = {}, link, scaledAs }: Props): ReactNode {
  const theme = useFigureTheme();
  switch (value.kind) {
    case "section":
      if (isWaveform(value))
        return (
          <div className="pane">
            <WaveformPanel section={value} heading={null} />
          </div>
        );
      return (
        <ViewHost
          view={SectionView}
          props={{ section: value, display, theme, link, scaledAs }}
          className="view section-view"
          role="application"
          aria-label={`Section, ${sizeLabel(value)}. Arrow keys move the crosshair; plus and minus zoom.`}
          tabIndex={0}
        />
      );
    case "medium":
      return <MediumCharts medium={value} />;
    case "model":
      return <ModelView model={value} />;
    case "wavefield":
      return (
        <div className="pane wave-field">
          <WaveFieldPlayer field={value} />
        </div>
      );
    case "files": {
      const named = value.files
        .slice(0, MOST_NAMED)
        .map(({ name, bytes }) => `${name} (${countOf(bytes.length, "byte")})`);
      const more = value.files.length - named.length;
      return (
        <div className="empty">
          It writes {named.join(", ")}
          {more > 0 && ` and ${more} more`}.
        </div>
      );
    }
    case "table": {
      if (output === "tracks") return <Tracks table={value} />;
      const polar = polarOf(value);
      if (!polar) return <ValueBody value={value} />;
      return (
        <ViewHost view={PolarView} props={{ polar, theme }} role="img" aria-label="Amplitude by angle" />
      );
    }
    default:
      return <ValueBody value={value} />;
  }
}

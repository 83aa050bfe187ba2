import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { type DrawnFeature, pathLengthM } from "../../../data/planMarks.ts";
import { tableOf } from "../../../data/table.ts";
import { countOf, formatNumber } from "../../../data/units.ts";
import type { PlanFeature, PlanFeatures, Volume } from "../../../data/volume.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { signedAreaM2 } from "../../../io/gis/featureWriters.ts";
import { featureOn, isExample } from "../../../physics/planFeatures.ts";
import { levelNear } from "../../../physics/volumeLevels.ts";
import { TablePanel } from "../../dock/TablePanel.tsx";
import { TextField } from "../../inspector/TextField.tsx";
import { IconButton } from "../../shell/IconButton.tsx";
import { setParams } from "../shared/setParams.ts";

const HEIGHTS = [
  ["depthM", "depth", "m deep"],
  ["elevationM", "elevation", "m elevation"],
  ["timeNs", "time", "ns"],
] as const;

function sizeOf({ shape, places }: Pick<PlanFeature, "shape" | "places">): string {
  if (shape === "point") return places[0].map((at) => at.toFixed(2)).join(", ");
  return shape === "line"
    ? `${formatNumber(pathLengthM(places), 3)} m`
    : `${formatNumber(Math.abs(signedAreaM2(places)), 3)} m²`;
}

interface FeatureListProps {
  node: PipelineNode;
  volume: Volume;
  onLevel(this: void, level: number): void;
}

/** A Plan viewer's features, to rename, find and remove. */
export function FeatureList({ node, volume, onLevel }: FeatureListProps): ReactNode {
  const features = node.params.features as readonly DrawnFeature[];
  if (features.every((feature) => isExample(volume, feature)))
    return <p className="wide">Nothing is marked. Choose the point, line or area tool beside the plan.</p>;
  const rows = features.map((feature, index) => {
    if (isExample(volume, feature)) return null;
    const { feature: placed, lost } = featureOn(volume, feature);
    const [field, domain, words] =
      HEIGHTS.find(
        ([name, domain]) => typeof placed?.[name] === "number" && levelNear(volume, 0, domain) !== null,
      ) ??
      HEIGHTS.find(([name]) => typeof placed?.[name] === "number") ??
      HEIGHTS[0];
    const height = placed?.[field] ?? null;
    const level = height === null ? null : levelNear(volume, height, domain);
    const rename = (label: string): null => {
      setParams(node.id, { features: features.with(index, { ...feature, label }) });
      return null;
    };
    return (
      <tr key={index}>
        <td>
          <TextField
            aria-label={`Label of feature ${index + 1}`}
            value={feature.label ?? ""}
            onCommit={rename}
          />
        </td>
        <td>{placed ? sizeOf(placed) : lost}</td>
        <td>
          {height !== null && (
            <button
              type="button"
              title="Show that slice"
              disabled={level === null}
              onClick={() => onLevel(level ?? 0)}
            >
              {formatNumber(height, domain === "elevation" ? 6 : 3)} {words}
            </button>
          )}
        </td>
        <td>
          <IconButton
            icon={Trash2}
            label={`Remove feature ${index + 1}`}
            onClick={() => setParams(node.id, { features: features.toSpliced(index, 1) })}
          />
        </td>
      </tr>
    );
  });
  return (
    <table className="plan-list wide">
      <thead>
        <tr>
          <th>Label</th>
          <th>Place or size</th>
          <th colSpan={2}>Marked at</th>
        </tr>
      </thead>
      <tbody>{rows}</tbody>
    </table>
  );
}

export function FeaturesBody({
  value: { features },
  small,
}: {
  value: PlanFeatures;
  small?: boolean;
}): ReactNode {
  if (small || features.length === 0)
    return <div className="empty">{countOf(features.length, "feature")}</div>;
  const columns = {
    label: ["Label"],
    shape: ["Shape"],
    size: ["Place or size"],
    timeNs: ["Time", "ns"],
    depthM: ["Depth", "m"],
    elevationM: ["Elevation", "m"],
  } as const;
  return (
    <TablePanel
      table={tableOf(
        columns,
        features.map((feature) => ({ ...feature, size: sizeOf(feature) })),
      )}
    />
  );
}

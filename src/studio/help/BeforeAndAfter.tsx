import { type ReactNode, useState } from "react";
import type { Section } from "../../data/section.ts";
import { roundTo } from "../../data/units.ts";
import type { Value } from "../../data/value.ts";
import { isWaveform } from "../../data/waveform.ts";
import { DEFAULT_DISPLAY } from "../../figures/sectionFrame.ts";
import type { NodeDefinition } from "../../graph/node.ts";
import { findNode, type PipelineNode } from "../../graph/pipeline.ts";
import type { SectionView } from "../../viewers/sectionView.ts";
import { Tabs } from "../dock/Tabs.tsx";
import { rowsInUse, valueText } from "../tools/geometry/headerRows.ts";
import { LeadingVolume } from "../tools/volume/planState.ts";
import { ExampleValue } from "./ExampleValue.tsx";
import type { Example } from "./example.ts";
import type { Outcome } from "./useOutcome.ts";

function factsOf(section: Section): Map<string, string> {
  const { x, y, z } = section.columns;
  const heights = z?.filter(Number.isFinite).sort();
  return new Map([
    ...rowsInUse(section).map((row) => {
      const value = typeof row.value === "number" ? roundTo(row.value, 5) : row.value;
      return [row.name.replace(" (median)", ""), valueText({ ...row, value })] as const;
    }),
    ["First x, y", x && y ? `${roundTo(x[0], 9)}, ${roundTo(y[0], 9)}` : "unknown"],
    [
      "Elevation",
      heights?.length ? `${roundTo(heights[0], 5)} to ${roundTo(heights.at(-1) ?? 0, 5)} m` : "unknown",
    ],
  ]);
}

/** What differs besides the samples. For a node that only moves or relabels traces, it is all there is to see. */
function changesOf(before: Section, after: Section): string {
  const old = factsOf(before);
  return [...factsOf(after)]
    .filter(([name, text]) => text !== old.get(name))
    .map(([name, text]) => `${name}: ${old.get(name)} → ${text}`)
    .join("  ·  ");
}

const lineIn = (value?: Value): Section | undefined =>
  value?.kind === "section" && !value.panel ? value : undefined;

/** The output to open on: a map if there is one, and a lone number only if there is nothing else. */
function mostTelling({ outputs }: NodeDefinition): string {
  const names = Object.keys(outputs);
  if (names.includes("tracks")) return "tracks";
  return names.find((name) => outputs[name].kinds[0] !== "number") ?? names.at(0) ?? "";
}

interface Props {
  definition: NodeDefinition;
  example: Example;
  outcome: Outcome;
}

export function BeforeAndAfter({ definition, example, outcome }: Props): ReactNode {
  const outputs = Object.entries(definition.outputs);
  const [output, setOutput] = useState(() => mostTelling(definition));
  const [oneScale, setOneScale] = useState(false);
  const [link] = useState(() => new Set<SectionView>());
  const { before, error } = outcome;
  const after = definition.viewer ? before : outcome.after[output];
  const [lineBefore, lineAfter] = [lineIn(before), lineIn(after)];
  const alike =
    lineBefore &&
    lineAfter &&
    !isWaveform(lineBefore) &&
    !isWaveform(lineAfter) &&
    lineBefore.axis.domain === lineAfter.axis.domain;
  const { params } = findNode(example.pipeline, example.id) as PipelineNode;
  const display = Object.fromEntries(
    Object.entries(params).filter(([name]) => definition.params[name].view && name in DEFAULT_DISPLAY),
  );
  const changes = lineBefore && lineAfter && changesOf(lineBefore, lineAfter);
  return (
    <LeadingVolume value={before?.kind === "volume" ? before : undefined}>
      <div className="side-by-side">
        {before && (
          <section className="pane" aria-label="Before">
            <div className="pane-head">
              <h3>Before</h3>
            </div>
            <ExampleValue value={before} link={alike ? link : undefined} />
          </section>
        )}
        <section className="pane" aria-label="After" data-stale={outcome.of && outcome.of !== example}>
          <div className="pane-head">
            <h3>{before ? "After" : "Result"}</h3>
            {outputs.length > 1 && (
              <Tabs
                label="Outputs"
                options={Object.fromEntries(
                  outputs.map(([name, { label }]) => [name, label ?? name[0].toUpperCase() + name.slice(1)]),
                )}
                value={output}
                onChange={setOutput}
              />
            )}
            <span className="spacer" />
            {alike && (
              <label className="row">
                <input type="checkbox" checked={oneScale} onChange={() => setOneScale(!oneScale)} />
                Colours as before
              </label>
            )}
          </div>
          {error && <p className="banner error">{error}</p>}
          {after && (
            <ExampleValue
              value={after}
              display={display}
              link={alike ? link : undefined}
              scaledAs={alike && oneScale ? lineBefore : undefined}
            />
          )}
          {!outcome.of && <div className="empty">Computing…</div>}
        </section>
      </div>
      {changes && <p className="example-changes">{changes}</p>}
    </LeadingVolume>
  );
}

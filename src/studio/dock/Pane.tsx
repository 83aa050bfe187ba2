import { ArrowLeftRight, AudioLines, Radar } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Section } from "../../data/section.ts";
import type { Value } from "../../data/value.ts";
import { isWaveform } from "../../data/waveform.ts";
import type { NodeDefinition } from "../../graph/node.ts";
import { findNode, type PipelineNode, splitReference } from "../../graph/pipeline.ts";
import type { SectionTool } from "../../viewers/sectionView.ts";
import { titleOf } from "../editor/nodeText.ts";
import { FixButton } from "../inspector/Remarks.tsx";
import { IconButton } from "../shell/IconButton.tsx";
import { select, useDocument } from "../state/document.ts";
import { useShown } from "../state/engine.ts";
import { useSession } from "../state/session.ts";
import { editTracesAfter } from "../tools/filters/editTraces.ts";
import { takeTraceFrom } from "../tools/waveforms/takeTraceFrom.ts";
import { beforeOf, toggleBefore } from "./before.ts";
import { builtIn } from "./builtIn.ts";
import { exportOf } from "./FigureForm.tsx";
import { type Comparing, SectionPanel } from "./SectionPanel.tsx";
import { SpectrumPanel } from "./SpectrumPanel.tsx";
import { ValueBody } from "./ValueBody.tsx";
import { WaveformPanel } from "./WaveformPanel.tsx";

interface PaneProps {
  node: PipelineNode;
  reference: string;
  /** In place of the node's. */
  title?: string;
  /** Beside the title. */
  controls?: ReactNode;
  /** Gestures on the section that is shown. */
  tool?(this: void, section: Section): SectionTool;
  comparing?: Comparing;
  /** Shows a value that is no section, with its own heading, in place of the usual view. */
  body?(this: void, value: Value, heading: ReactNode): ReactNode;
  children?: ReactNode;
}

const SPECTRA = [
  [builtIn("spectrum"), AudioLines],
  [builtIn("fk-spectrum"), Radar],
] as const;

const KEPT_END = 12;

function FileName({ name }: { name: string }): ReactNode {
  return (
    <span className="muted file-name" title={name}>
      <span>{name.slice(0, -KEPT_END)}</span>
      <span>{name.slice(-KEPT_END)}</span>
    </span>
  );
}

export function MemberChooser({ members }: { members: readonly string[] }): ReactNode {
  const member = useSession((state) => Math.min(state.member, members.length - 1));
  return (
    <select
      aria-label="Line on show"
      value={member}
      onChange={(event) => useSession.setState({ member: Number(event.target.value) })}
    >
      {members.map((name, index) => (
        <option key={`${index} ${name}`} value={index}>
          {name} ({index + 1} of {members.length})
        </option>
      ))}
    </select>
  );
}

/** One result in the dock. If a step fails, it says why and shows the data as far as it got. */
export function Pane({
  node,
  reference: result,
  title = titleOf(node),
  controls,
  tool,
  comparing,
  body,
  children,
}: PaneProps): ReactNode {
  const [chosenSpectrum, setSpectrum] = useState<NodeDefinition>();
  const isSelected = useDocument(({ selected }) => selected.join() === node.id);
  const input = isSelected && splitReference(result)[0] === node.id ? beforeOf(node) : undefined;
  const flipped = useSession(({ before }) => before) && input !== undefined;
  // Both are kept at hand, so that flipping is instant and keeps the zoom.
  const [after, before] = [useShown(result), useShown(input)];
  const [wanted, reference] = flipped ? [before, input] : [after, result];
  const { failure, members } = wanted;
  const failed = useDocument(({ pipeline }) => failure && findNode(pipeline, failure.node));
  const lastGood = useShown(
    failed && Object.values(failed.inputs)[0] && !failed.inputs.fallback
      ? Object.values(failed.inputs)[0]
      : undefined,
  );
  const { value, stale } = failure ? lastGood : wanted;
  const heading = (
    <>
      <h2>{flipped ? `Before ${title}` : title}</h2>
      {controls}
      {members.length > 1 && <MemberChooser members={members} />}
      {members.length === 1 && value?.kind === "section" && (
        <FileName name={value.source?.name ?? value.line} />
      )}
    </>
  );
  const banner = failure && (
    <div className="banner error">
      <p>
        {failure.message} {value && failed && <strong>Shown here: the data before {titleOf(failed)}.</strong>}
      </p>
      <FixButton failure={failure} />
      {failed && failed.id !== node.id && (
        <button type="button" onClick={() => select([failed.id])}>
          Go to node
        </button>
      )}
    </div>
  );
  const isCurve = value?.kind === "section" && isWaveform(value) && !comparing?.wipe;
  const isLine = value?.kind === "section" && !value.panel && !isCurve && !failure;
  const shownSpectrum = isLine ? chosenSpectrum : undefined;
  const buttons = (
    <>
      {input && (
        <IconButton
          icon={ArrowLeftRight}
          label="Before and after (C)"
          aria-pressed={flipped}
          onClick={toggleBefore}
        />
      )}
      {isLine &&
        SPECTRA.map(([definition, icon]) => (
          <IconButton
            key={definition.type}
            icon={icon}
            label={`Show the ${definition.title.toLowerCase()}`}
            aria-pressed={shownSpectrum === definition}
            onClick={() => setSpectrum(shownSpectrum === definition ? undefined : definition)}
          />
        ))}
    </>
  );
  return (
    <div className="pane" data-pane={node.id} data-stale={stale && value !== undefined}>
      {value && shownSpectrum ? (
        <SpectrumPanel
          {...{ node, reference, heading, buttons }}
          definition={shownSpectrum}
          shown={value}
          onClose={() => setSpectrum(undefined)}
        />
      ) : isCurve ? (
        <WaveformPanel
          {...{ heading, buttons }}
          section={value}
          reference={failure ? undefined : reference}
          tool={flipped ? undefined : tool?.(value)}
        >
          {banner}
          {children}
        </WaveformPanel>
      ) : value?.kind === "section" ? (
        <SectionPanel
          {...{ node, heading, comparing, buttons }}
          section={value}
          tool={flipped ? undefined : tool?.(value)}
          editTrace={
            isLine && !flipped && !comparing
              ? (edit, trace) =>
                  edit === "take"
                    ? takeTraceFrom(reference, value, trace)
                    : editTracesAfter(reference, value, trace, edit)
              : undefined
          }
          exportWith={failure || comparing?.wipe ? undefined : exportOf(reference)}
        >
          {banner}
          {children}
        </SectionPanel>
      ) : value && body && !failure && !flipped ? (
        body(value, heading)
      ) : value ? (
        <ValueBody {...{ value, node, heading }} reference={failure ? undefined : reference}>
          {banner}
          {children}
        </ValueBody>
      ) : (
        <>
          <div className="pane-head">{heading}</div>
          {banner}
          {children}
          {!failure && <div className="empty">Computing…</div>}
        </>
      )}
    </div>
  );
}

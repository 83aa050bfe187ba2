import { type ReactNode, useMemo, useState } from "react";
import { setParam } from "../../graph/edits.ts";
import { filesPort } from "../../graph/node.ts";
import { countIn, type NumberLimits, type NumberParam, type ParamValue } from "../../graph/params.ts";
import {
  definitionOf,
  findNode,
  type Pipeline,
  type PipelineNode,
  withAncestors,
} from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import type { SectionView } from "../../viewers/sectionView.ts";
import { titleOf } from "../editor/nodeText.ts";
import { commitText } from "../inspector/control.ts";
import { TextField } from "../inspector/TextField.tsx";
import { closeDialog } from "../shell/dialogs.ts";
import { Modal } from "../shell/Modal.tsx";
import { edit, useDocument } from "../state/document.ts";
import { useEngine } from "../state/engine.ts";
import { firstRange, limitsFor, type Range, STEP_LIMITS, valuesIn } from "./range.ts";
import { SweepTile } from "./SweepTile.tsx";
import { useTrials } from "./useTrials.ts";
import "./sweep.css";

/** The swept node and all that it feeds, bar the exports. */
function affectedBy(pipeline: Pipeline, id: string): PipelineNode[] {
  return pipeline.nodes.filter((node) => {
    const definition = definitionOf(node, catalogue);
    return (
      node.id === id || (definition && !filesPort(definition) && withAncestors(pipeline, [node.id]).has(id))
    );
  });
}

/** The number that is swept, as things stood when the sweep began. */
interface Subject {
  readonly pipeline: Pipeline;
  readonly node: PipelineNode;
  readonly target: string;
  readonly spec: NumberParam;
  readonly limits: NumberLimits;
  /** The value in use, be it typed, automatic or from a wire. */
  readonly taken: number | undefined;
  readonly choices: readonly PipelineNode[];
}

function subjectOf(id: string, param: string): Subject {
  const { pipeline } = useDocument.getState();
  const node = findNode(pipeline, id) as PipelineNode;
  const spec = definitionOf(node, catalogue)?.params[param] as NumberParam;
  const stored = node.params[param];
  const taken = countIn(stored) ?? useEngine.getState().statuses.get(id)?.derived[param] ?? stored;
  return {
    pipeline,
    node,
    spec,
    target: `${id}.${param}`,
    limits: limitsFor(spec, stored),
    taken: typeof taken === "number" ? taken : undefined,
    choices: affectedBy(pipeline, id),
  };
}

function variantsOf(
  { pipeline, target, spec, limits }: Subject,
  range: Range,
): { values: number[]; variants: Pipeline[] } {
  const values = valuesIn(range, limits);
  const asParam = (value: number): ParamValue => (limits === spec ? value : `${value} ${spec.counts}`);
  return { values, variants: values.map((value) => setParam(pipeline, catalogue, target, asParam(value))) };
}

function NumberField({
  label,
  limits,
  value,
  onChange,
}: {
  label: string;
  limits: NumberLimits;
  value: number;
  onChange(this: void, value: number): void;
}): ReactNode {
  const { min, max, integer, unit } = limits;
  const spec: NumberParam = { kind: "number", label, help: "", default: value, min, max, integer, unit };
  return (
    <label className="row">
      {label}
      <TextField
        className="number"
        aria-label={label}
        inputMode="decimal"
        value={String(value)}
        onCommit={(text) => commitText(spec, text, (next) => onChange(next as number))}
      />
      {unit && <span className="unit">{unit}</span>}
    </label>
  );
}

/** Tries a number over a range. The pipeline does not change until a value is adopted. */
export default function Sweep({ id, param }: { id: string; param: string }): ReactNode {
  const [subject] = useState(() => subjectOf(id, param));
  const { node, spec, limits, taken, choices } = subject;
  const [range, setRange] = useState(() => firstRange(spec, limits, taken));
  const [shown, setShown] = useState(id);
  const [oneScale, setOneScale] = useState(false);
  const [link] = useState(() => new Set<SectionView>());
  const { values, variants } = useMemo(() => variantsOf(subject, range), [subject, range]);
  const trials = useTrials(variants, id, shown);
  const first = [...trials.values()].find(({ value }) => value)?.value;
  const columns = Math.ceil(Math.sqrt(values.length));

  return (
    <Modal title={`Sweep ${titleOf(node)}: ${spec.label}`} className="sweep" onClose={closeDialog}>
      <div className="sweep-controls">
        <NumberField
          label="From"
          limits={limits}
          value={range.from}
          onChange={(from) => setRange({ ...range, from })}
        />
        <NumberField
          label="To"
          limits={limits}
          value={range.to}
          onChange={(to) => setRange({ ...range, to })}
        />
        <NumberField
          label="Steps"
          limits={STEP_LIMITS}
          value={range.steps}
          onChange={(steps) => setRange({ ...range, steps })}
        />
        <label className="row">
          <input
            type="checkbox"
            disabled={range.from <= 0 || range.to <= 0}
            checked={range.log && range.from > 0 && range.to > 0}
            onChange={({ target }) => setRange({ ...range, log: target.checked })}
          />
          Equal ratios
        </label>
        <label className="row">
          Show
          <select aria-label="Show" value={shown} onChange={({ target }) => setShown(target.value)}>
            {choices.map((each) => (
              <option key={each.id} value={each.id}>
                {titleOf(each)} ({each.id})
              </option>
            ))}
          </select>
        </label>
        <label className="row">
          <input type="checkbox" checked={oneScale} onChange={({ target }) => setOneScale(target.checked)} />
          One colour scale
        </label>
      </div>
      <ul className="sweep-tiles" style={{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }}>
        {variants.map((variant, index) => (
          <SweepTile
            key={index}
            label={`${values[index]} ${limits.unit ?? ""}`.trim()}
            inUse={values[index] === taken}
            node={findNode(variant, shown) as PipelineNode}
            trial={trials.get(variant)}
            link={link}
            scaledAs={oneScale && first?.kind === "section" ? first : undefined}
            onAdopt={() => {
              closeDialog();
              edit((now) => setParam(now, catalogue, subject.target, findNode(variant, id)?.params[param]));
            }}
          />
        ))}
      </ul>
      <p className="help">
        Click a picture to adopt its value
        {node.inputs[param] && ` in place of the wire from ${node.inputs[param]}`}.
        {first?.kind === "section" && " Scroll and drag to zoom and pan all of them together."}
      </p>
    </Modal>
  );
}

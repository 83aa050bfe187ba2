import { type ReactNode, useEffect, useState } from "react";
import { messageOf } from "../../data/errors.ts";
import { setParam } from "../../graph/edits.ts";
import type { NodeDefinition } from "../../graph/node.ts";
import { applies, type ParamValue } from "../../graph/params.ts";
import { findNode, type PipelineNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { Facts } from "../inspector/Facts.tsx";
import { Control } from "../inspector/ParamField.tsx";
import { BeforeAndAfter } from "./BeforeAndAfter.tsx";
import { type Example, exampleOf } from "./example.ts";
import { GuideText } from "./GuideText.tsx";
import { useOutcome } from "./useOutcome.ts";

function LiveExample({ definition, first }: { definition: NodeDefinition; first: Example }): ReactNode {
  const [example, setExample] = useState(first);
  const [refusal, setRefusal] = useState<string>();
  const outcome = useOutcome(example, definition);
  const { derived, notes, warnings } = outcome.status;
  const node = findNode(example.pipeline, example.id) as PipelineNode;
  const set = (name: string, value: ParamValue): void => {
    try {
      setExample({
        ...example,
        pipeline: setParam(example.pipeline, catalogue, `${node.id}.${name}`, value),
      });
      setRefusal(undefined);
    } catch (error) {
      setRefusal(messageOf(error));
    }
  };
  const settings = Object.entries(definition.params).filter(
    ([name, spec]) => !spec.hidden && name !== definition.source?.slotParam && applies(spec, node.params),
  );
  return (
    <div className="example-body" aria-busy={outcome.of !== example}>
      <div className="example-main">
        <BeforeAndAfter {...{ definition, example, outcome }} />
        <div className="example-guide" tabIndex={0} role="group" aria-label="How it works">
          <p>{definition.summary}</p>
          {definition.guide && <GuideText guide={definition.guide} />}
        </div>
      </div>
      <div className="inspector">
        <div className="inspector-body">
          <div className="row">
            <h3>{settings.length > 0 ? "Try its settings" : "It has no settings"}</h3>
            <span className="spacer" />
            <button type="button" onClick={() => setExample(first)}>
              Reset
            </button>
          </div>
          {outcome.members.length > 1 && (
            <label className="row">
              Line on show
              <select
                value={example.member ?? 0}
                onChange={({ target }) => setExample({ ...example, member: Number(target.value) })}
              >
                {outcome.members.map((name, index) => (
                  <option key={index} value={index}>
                    {name}
                  </option>
                ))}
              </select>
            </label>
          )}
          {settings.map(([name, spec]) => (
            <div key={name} className={`field field-${spec.kind}`} data-example-param={name}>
              <div className="field-head">
                <label htmlFor={`example-${name}`}>{spec.label}</label>
              </div>
              <Control
                id={`example-${name}`}
                // Picking in the viewer belongs to the dock.
                spec={spec.kind === "number" ? { ...spec, pick: undefined } : spec}
                value={(node.inputs[name] && derived[name]) || node.params[name]}
                derived={derived[name]}
                onChange={(value) => set(name, value)}
                onPick={() => {}}
              />
              <p className="help">{spec.help}</p>
            </div>
          ))}
          <Facts facts={notes} />
        </div>
        <div className="remarks">
          {refusal && <p className="remark error">{refusal}</p>}
          {warnings.map((text) => (
            <p key={text} className="remark warning">
              {text}
            </p>
          ))}
        </div>
      </div>
    </div>
  );
}

export default function ExampleBody({ definition }: { definition: NodeDefinition }): ReactNode {
  const [first, setFirst] = useState<Example | string>("Loading…");
  useEffect(() => void exampleOf(definition).catch(messageOf).then(setFirst), [definition]);
  return typeof first === "string" ? (
    <div className="empty">{first}</div>
  ) : (
    <LiveExample definition={definition} first={first} />
  );
}

import { Box, Crosshair, Grid3x2, Pin } from "lucide-react";
import { type ReactNode, useId } from "react";
import { formatNumber } from "../../data/units.ts";
import { setExposed, setParam } from "../../graph/edits.ts";
import { setGroupExposed } from "../../graph/groupEdits.ts";
import { findGroup } from "../../graph/groups.ts";
import type { Param, ParamValue } from "../../graph/params.ts";
import type { PipelineNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { showDialog } from "../shell/dialogs.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { edit, select, useDocument } from "../state/document.ts";
import { useStatus } from "../state/engine.ts";
import { useSession } from "../state/session.ts";
import { type ControlProps, commitText } from "./control.ts";
import { ListControl } from "./ListControl.tsx";
import { ClickedNumber, MarksControl } from "./MarksControl.tsx";
import { NumberControl } from "./NumberControl.tsx";
import { SystemSearch } from "./SystemSearch.tsx";
import { TextField } from "./TextField.tsx";
import { useOffered } from "./useOffered.ts";

export function Control({ onPick, ...props }: ControlProps<Param> & { onPick(this: void): void }): ReactNode {
  const { id, spec, value, onChange } = props;
  switch (spec.kind) {
    case "number":
      return (
        <NumberControl {...props} spec={spec}>
          {spec.pick && (
            <IconButton
              icon={Crosshair}
              label={`Pick ${spec.label.toLowerCase()} in the viewer`}
              onClick={onPick}
            />
          )}
        </NumberControl>
      );
    case "list":
      return <ListControl {...props} spec={spec} />;
    case "entries":
      return <output id={id}>Select the node to edit this.</output>;
    case "text":
      return (
        <TextField id={id} value={value as string} onCommit={(text) => commitText(spec, text, onChange)} />
      );
    case "boolean":
      return (
        <input
          id={id}
          type="checkbox"
          checked={value as boolean}
          onChange={(event) => onChange(event.target.checked)}
        />
      );
    case "choice":
      return (
        <select id={id} value={value as string} onChange={(event) => onChange(event.target.value)}>
          {Object.entries(spec.options).map(([option, label]) => (
            <option key={option} value={option}>
              {label}
            </option>
          ))}
        </select>
      );
  }
}

/** One parameter, generated from its declaration. */
export function ParamField({
  node,
  name,
  spec,
}: {
  node: PipelineNode;
  name: string;
  spec: Param;
}): ReactNode {
  const id = useId();
  const offered = useOffered(node, name, spec);
  const reference = `${node.id}.${name}`;
  const exposed = useDocument(({ pipeline }) => Object.values(pipeline.exposed).includes(reference));
  const group = useDocument(({ pipeline, scope }) => findGroup(pipeline, scope));
  const ofGroup = Object.values(group?.exposed ?? {}).includes(reference);
  const derived = useStatus(node.id).derived[name];
  const onChange = (value: ParamValue, dragging = false): void =>
    edit((pipeline) => setParam(pipeline, catalogue, reference, value), dragging ? reference : null);
  const onPick = (): void => {
    select([node.id]);
    useSession.setState({ picking: { node: node.id, param: name } });
  };
  const control = (value: ParamValue, change: typeof onChange): ReactNode => (
    <Control {...{ id, value, derived, onPick }} spec={offered} onChange={change} />
  );
  const wire = node.inputs[name];
  return (
    <div className={`field field-${spec.kind}`} data-param={name}>
      <div className="field-head">
        <label htmlFor={id}>{spec.label}</label>
        <code>{name}</code>
        <span className="field-buttons">
          {spec.kind === "number" && (
            <IconButton
              icon={Grid3x2}
              label={`Sweep ${name}`}
              title="Sweep: try a range of values side by side"
              onClick={() => showDialog({ kind: "sweep", node: node.id, param: name })}
            />
          )}
          {group && (
            <IconButton
              icon={Box}
              label={`Expose ${name} on the group`}
              title={`Make it a parameter of ${group.title}`}
              aria-pressed={ofGroup}
              onClick={() => edit((pipeline) => setGroupExposed(pipeline, group, reference, !ofGroup))}
            />
          )}
          <IconButton
            icon={Pin}
            label={`Expose ${name}`}
            title="Expose: show it with the pipeline, and let --set reach it by name"
            aria-pressed={exposed}
            onClick={() => edit((pipeline) => setExposed(pipeline, reference, !exposed))}
          />
        </span>
      </div>
      {wire && spec.kind === "number" ? (
        <output id={id}>
          {typeof derived === "number" ? `${formatNumber(derived)} ${spec.unit ?? ""}, from` : "From"} {wire}
        </output>
      ) : spec.kind === "list" && spec.marks ? (
        <MarksControl {...{ id, node, name }} />
      ) : spec.kind === "number" && spec.pick?.rows ? (
        <ClickedNumber node={node} name={name} list={spec.pick.rows}>
          {control}
        </ClickedNumber>
      ) : (
        control(node.params[name], onChange)
      )}
      {name === "crs" && <SystemSearch onChoose={onChange} />}
      <p className="help">{spec.help}</p>
    </div>
  );
}

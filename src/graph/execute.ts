import { InputError } from "../data/errors.ts";
import type { InputFile } from "../data/files.ts";
import { hasOwner, type Owner } from "../data/marks.ts";
import type { HistoryStep, Section } from "../data/section.ts";
import type { NumberValue, Value } from "../data/value.ts";
import { type Split, splitInline } from "../dsp/parallel/blocks.ts";
import { withEpsgIndex } from "../io/crs/epsgIndex.ts";
import { paramFault } from "./checkParam.ts";
import { isOwn, marksOf, ownParams, rowsIn, strayMessage } from "./marks/ownRows.ts";
import {
  type InputsOf,
  inputPort,
  type NodeDefinition,
  type Outputs,
  type OutputsOf,
  own,
  type RunContext,
  type ValuesOf,
} from "./node.ts";
import { applies, defaultsOf, type ParamValue, type ParamValues } from "./params.ts";

/** What one run of a node has to say. */
export interface NodeReport {
  readonly warnings: readonly string[];
  /** The values that `"auto"` and wired parameters took. */
  readonly derived: ParamValues;
  readonly notes: Readonly<Record<string, string>>;
  /** For a node with marks: the lines that it ran on. */
  readonly owners?: readonly Owner[];
}

export interface NodeHost {
  readonly split?: Split;
  readonly files?: readonly InputFile[];
  readonly peers?: readonly Section[];
  /** Only the node's early output is wanted. */
  readonly early?: boolean;
  progress?(this: void, share: number): void;
}

function checkDomain(definition: NodeDefinition, name: string, section: Section): void {
  const wanted = definition.inputs[name].domain;
  const { domain } = section.axis;
  if (wanted && section.panel) {
    throw new InputError(
      `${definition.title} needs a line of traces, but this is a panel by ${section.panel.across.label.toLowerCase()}. Wire a section to it.`,
    );
  }
  if (!wanted || domain === wanted) return;
  throw new InputError(
    domain === "sample"
      ? `${definition.title} needs a ${wanted} axis, but the file states no sample interval. Set sampleIntervalNs on Import.`
      : `${definition.title} needs a section in ${wanted}, but this one is in ${domain}. Move it before the conversion to ${domain}.`,
  );
}

/** Drops overlays that a node only copied from its input. */
function withoutInherited(value: Value, inputs: Readonly<Record<string, Value | undefined>>): Value {
  if (value.kind !== "section" || !value.overlays) return value;
  const inherited = Object.values(inputs).some(
    (input) => input?.kind === "section" && input.overlays === value.overlays,
  );
  return inherited ? { ...value, overlays: undefined } : value;
}

/** That of the first input that has one. */
function historyIn(inputs: Readonly<Record<string, Value | undefined>>): readonly HistoryStep[] {
  const members = Object.values(inputs).map((input) =>
    input?.kind === "survey" ? input.sections[0] : input,
  );
  return members.find((each) => each?.kind === "section" || each?.kind === "volume")?.history ?? [];
}

function withHistory(value: Value, step: HistoryStep, earlier: readonly HistoryStep[] = []): Value {
  if (value.kind === "volume") return { ...value, history: [...(value.history ?? earlier), step] };
  if (value.kind === "section") return { ...value, history: [...value.history, step] };
  if (value.kind !== "survey") return value;
  return { ...value, sections: value.sections.map((section) => withHistory(section, step) as Section) };
}

async function execute(
  definition: NodeDefinition,
  inputs: Readonly<Record<string, Value | undefined>>,
  given: ParamValues,
  host: NodeHost = {},
): Promise<{ outputs: Outputs; report: NodeReport }> {
  const derived: Record<string, ParamValue> = {};
  const wired: Record<string, NumberValue> = {};
  for (const [name, value] of Object.entries(inputs)) {
    if (!value) continue;
    if (!inputPort(definition, name)?.kinds.includes(value.kind)) {
      throw new InputError(`${definition.title} takes no ${value.kind} as "${name}".`);
    }
    if (value.kind === "section") checkDomain(definition, name, value);
    if (value.kind === "survey") for (const section of value.sections) checkDomain(definition, name, section);
    const spec = own(definition.params, name);
    if (value.kind !== "number" || spec?.kind !== "number") continue;
    if (value.unit !== (spec.unit ?? "")) {
      throw new InputError(
        `${name} is in ${spec.unit ?? "no unit"}, but its wire carries ${value.unit || "no unit"}. Wire another output.`,
      );
    }
    derived[name] = value.value;
    wired[name] = value;
  }
  const unwired = Object.keys(definition.inputs).find(
    (name) => !definition.inputs[name].optional && !inputs[name],
  );
  if (unwired) throw new InputError(`${definition.title} needs its "${unwired}" input.`);

  const saved = { ...defaultsOf(definition.params), ...given, ...derived };
  for (const [name, value] of Object.entries(saved)) {
    const spec = own(definition.params, name);
    const fault = spec ? paramFault(spec, value) : `is not a parameter of ${definition.title}`;
    if (fault) throw new InputError(`${name} ${fault}.`);
  }
  const { own: marked, clicked, owners } = ownParams(definition, saved, inputs);
  const params = { ...saved, ...marked, ...clicked };
  Object.assign(derived, clicked);

  const warnings = new Set<string>();
  const notes: Record<string, string> = {};
  const context: RunContext = {
    warn: (message) => warnings.add(message),
    derive(name, value) {
      derived[name] = value;
      return value;
    },
    note(label, text) {
      notes[label] = text;
    },
    progress: host.progress ?? (() => {}),
    split: host.split ?? splitInline,
    files: host.files ?? [],
    wired,
    peers: host.peers ?? [],
  };
  const early = host.early ? definition.early : undefined;
  const made = early
    ? { [early.output]: early.run(inputs, params, context) }
    : await definition.run(inputs, params, context);

  const used = Object.entries({ ...params, ...derived }).filter(([name]) => {
    const spec = own(definition.params, name);
    return spec && !spec.view && applies(spec, params);
  });
  const step = { type: definition.type, version: definition.version, params: Object.fromEntries(used) };
  const outputs = Object.keys(definition.outputs)
    .filter((name) => (name === definition.early?.output) === Boolean(early))
    .map((name) => {
      const value = made[name];
      if (!value) throw new Error(`${definition.type} did not return its "${name}" output.`);
      return [name, withHistory(withoutInherited(value, inputs), step, historyIn(inputs))] as const;
    });
  const report = { warnings: [...warnings], derived, notes, ...(owners.length > 0 && { owners }) };
  return { outputs: Object.fromEntries(outputs), report };
}

/** Checks a node's inputs and parameters, runs it, and adds the step to the history of the sections it makes. */
export const executeNode: typeof execute = (...job) => withEpsgIndex(() => execute(...job));

/** Runs one node on this thread, without a graph. Parameters left out take their defaults. */
export async function runNode<Definition extends NodeDefinition>(
  definition: Definition,
  inputs: Partial<InputsOf<Definition>>,
  params: Partial<ValuesOf<Definition["params"]>> = {},
  host: NodeHost = {},
): Promise<{ outputs: OutputsOf<Definition> } & NodeReport> {
  const { outputs, report } = await executeNode(definition, inputs as Outputs, params as ParamValues, host);
  // Which other lines there are is not known here, so rows that name theirs are passed over in silence,
  // unless the input is a whole survey.
  const { owners, ...said } = report;
  const given = params as ParamValues;
  const rows = marksOf(definition)
    .flatMap(([name]) => rowsIn(given, name))
    .filter((row) => owners && (owners.length > 1 || !hasOwner(row)) && !isOwn(row, given, owners));
  const strays = rows.length > 0 ? [strayMessage(rows)] : [];
  return { outputs: outputs as OutputsOf<Definition>, ...said, warnings: [...strays, ...said.warnings] };
}

import { group } from "d3-array";
import type { InputFile } from "../data/files.ts";
import { hashJson } from "../data/hash.ts";
import { lineNameOf, withSets } from "../data/lineSets.ts";
import type { Value } from "../data/value.ts";
import { bypassInput } from "../graph/edits.ts";
import { outputBehind } from "../graph/groups.ts";
import { marksOf } from "../graph/marks/ownRows.ts";
import { type Catalogue, inputPort, type NodeDefinition } from "../graph/node.ts";
import { definitionOf, type Pipeline, type PipelineNode, splitReference } from "../graph/pipeline.ts";
import { unknownTypeMessage } from "../graph/validate.ts";
import { paramsByLine, type Strays, straysOf } from "./lineRows.ts";
import { withTablesPaired } from "./namedTables.ts";
import { NodeFailure, NodeRun, type RunScope } from "./nodeRun.ts";
import type { MemberLabel } from "./results.ts";
import { caughtFailure, eachMember, gather, type Strand, sectionsOf, strandsOf } from "./strands.ts";

/** The files in each slot, in order. */
export type Bindings = ReadonlyMap<string, readonly InputFile[]>;

export interface NodePlan {
  /** None if the node only passes its input on. */
  readonly runs: readonly NodeRun[];
  /** For a node with marks: what there is to say of those that belong to none of its lines. */
  strays?(this: void): Strays;
  /** By output port. A viewer has its input here. */
  readonly wires: Readonly<Record<string, readonly Strand[]>>;
}

type Feeds = readonly (readonly [name: string, strand: Strand])[];

/** The lines that a run sees beside its own: the first few of its channel, if that has more than one. */
function peerFinder(
  { peers }: NodeDefinition,
  members: readonly Feeds[],
): (label: MemberLabel | null) => readonly Strand[] {
  if (!peers) return () => [];
  const strands = new Set(
    members.flatMap((feeds) => feeds.find(([name]) => name === peers.input)?.[1] ?? []),
  );
  const channels = group(strands, ({ label }) => label?.channel);
  return (label) => {
    const lines = channels.get(label?.channel) ?? [];
    return lines.length > 1 ? lines.slice(0, peers.count) : [];
  };
}

/** Works out the cache key of every result that a node would give, computing only what that takes. */
export class Planner {
  private readonly pipeline: Pipeline;
  private readonly nodes: ReadonlyMap<string, PipelineNode>;
  private readonly catalogue: Catalogue;
  private readonly bindings: Bindings;
  private readonly scope: RunScope;
  private readonly plans = new Map<string, Promise<NodePlan>>();
  /** What is known so far of each node that was asked for. */
  readonly known = new Map<string, Pick<NodePlan, "runs" | "strays"> | NodeFailure>();

  constructor(pipeline: Pipeline, catalogue: Catalogue, bindings: Bindings, scope: RunScope) {
    this.pipeline = pipeline;
    this.nodes = new Map(pipeline.nodes.map((node) => [node.id, node]));
    this.catalogue = catalogue;
    this.bindings = bindings;
    this.scope = scope;
  }

  plan(id: string): Promise<NodePlan> {
    let plan = this.plans.get(id);
    if (!plan) {
      // Each node is planned in a turn of its own, so that a long chain does not pile up on the stack.
      plan = Promise.resolve()
        .then(() => this.build(id))
        .then(
          (built) => {
            this.known.set(id, built);
            return built;
          },
          (error: unknown) => {
            this.known.set(id, caughtFailure(error));
            throw error;
          },
        );
      this.plans.set(id, plan);
    }
    return plan;
  }

  /** The strands of "node.port", or of a node's first output. A group can be named as a node is. */
  async wire(reference: string): Promise<readonly Strand[]> {
    const [id, port] = splitReference(outputBehind(this.pipeline, reference));
    const { wires } = await this.plan(id);
    const strands = wires[port || Object.keys(wires)[0]];
    if (strands) return strands;
    const message = this.nodes.get(id)?.bypass
      ? "This node is bypassed, and has nothing to pass on. Turn it back on."
      : `There is no output "${port}".`;
    throw new NodeFailure(id, { message });
  }

  private async build(id: string): Promise<NodePlan> {
    const node = this.nodes.get(id);
    if (!node) throw new NodeFailure(id, { message: `There is no node "${id}".` });
    const definition = definitionOf(node, this.catalogue);
    if (!definition) throw new NodeFailure(id, { message: unknownTypeMessage(node, this.catalogue) });
    const outputs = Object.keys(definition.outputs);
    const unwired = Object.keys(definition.inputs).find(
      (name) => !definition.inputs[name].optional && !node.inputs[name],
    );
    if (node.bypass && !definition.viewer) {
      const passed = await this.passOn(
        node,
        outputs.map((name) => [name, bypassInput(definition, name)]),
      );
      const early = unwired ? {} : await this.earlyWires(node, definition);
      return { runs: [], wires: { ...passed.wires, ...early } };
    }
    if (unwired)
      throw new NodeFailure(id, { message: `Input "${unwired}" is not wired. Connect an output to it.` });
    if (definition.viewer)
      return this.passOn(
        node,
        Object.keys(definition.inputs).map((name) => [name, name]),
      );

    const { source } = definition;
    let runs: NodeRun[];
    if (source) {
      const slot = node.params[source.slotParam] as string;
      const files = this.bindings.get(slot) ?? [];
      if (files.length === 0 && source.fallbackInput && node.inputs[source.fallbackInput]) {
        return this.passOn(node, [[outputs[0], source.fallbackInput]]);
      }
      if (files.length === 0) {
        throw new NodeFailure(id, {
          message: `The slot "${slot}" has no file. Drop one on this node, or pass --input ${slot}=FILE.`,
        });
      }
      const [feeds] = await this.feedsOf(node, definition);
      const labelOf = ([file]: InputFile[]): MemberLabel => ({ line: lineNameOf(file), channel: "0" });
      runs = await Promise.all(
        withSets(source.group(files)).map((set) =>
          this.runOf(node, definition, feeds, labelOf(set), { files: set }),
        ),
      );
    } else {
      runs = await this.memberRuns(node, definition);
    }

    const isSurvey = (name: string): boolean => definition.outputs[name].kinds.includes("survey");
    if (outputs.some(isSurvey)) {
      this.known.set(id, { runs });
      const unknown = runs.filter(({ record }) => !record);
      await eachMember(unknown, this.scope.results.executor.size, (run) =>
        run.outputs().then(() => {}, caughtFailure),
      );
    }
    const wires = outputs.map(
      (name) => [name, runs.flatMap((run) => strandsOf(run, name, isSurvey(name)))] as const,
    );
    const early = source ? {} : await this.earlyWires(node, definition);
    const strays = marksOf(definition).length > 0 ? () => straysOf(definition, node.params, runs) : undefined;
    return { runs, strays, wires: { ...Object.fromEntries(wires), ...early } };
  }

  /** A run for each member of the node's inputs. */
  private async memberRuns(node: PipelineNode, definition: NodeDefinition, early?: true): Promise<NodeRun[]> {
    const members = await this.feedsOf(node, definition);
    // A run is named after its first declared input, which is the line and not a table that goes with it.
    const labels = members.map(
      (feeds) =>
        Object.keys(definition.inputs)
          .map((name) => feeds.find(([fed]) => fed === name)?.[1].label)
          .find(Boolean) ?? null,
    );
    const peersOf = peerFinder(definition, members);
    const paramsOf = paramsByLine(definition, node.params, labels);
    return Promise.all(
      labels.map((label, member) =>
        this.runOf({ ...node, params: paramsOf(label) }, definition, members[member], label, {
          peers: peersOf(label),
          early,
        }),
      ),
    );
  }

  /** The output that is there whether the node runs, fails or is bypassed. */
  private async earlyWires(node: PipelineNode, definition: NodeDefinition): Promise<NodePlan["wires"]> {
    const name = definition.early?.output;
    if (!name) return {};
    const runs = await this.memberRuns(node, definition, true);
    return { [name]: runs.flatMap((run) => strandsOf(run, name, false)) };
  }

  private async passOn(
    node: PipelineNode,
    pairs: [output: string, input: string | undefined][],
  ): Promise<NodePlan> {
    const wires: Record<string, readonly Strand[]> = {};
    for (const [output, input] of pairs) {
      if (input && node.inputs[input]) wires[output] = await this.wire(node.inputs[input]);
    }
    return { runs: [], wires };
  }

  /** The inputs of each run. Surveys on section ports pair up member by member, and a single value serves them all. */
  private async feedsOf(node: PipelineNode, definition: NodeDefinition): Promise<Feeds[]> {
    const names = Object.keys(node.inputs)
      .filter((name) => name !== definition.source?.fallbackInput)
      .sort();
    const given = await Promise.all(
      names.map(async (name): Promise<readonly Strand[]> => {
        const strands = await this.wire(node.inputs[name]);
        const kinds = inputPort(definition, name)?.kinds ?? [];
        if (!kinds.includes("survey") || kinds.includes("section")) return strands;
        const key = await hashJson(strands.map((strand) => strand.key));
        const get = async (): Promise<Value> => {
          const first = kinds.length > 1 && strands.length === 1 ? await strands[0].get() : undefined;
          return first && first.kind !== "section"
            ? first
            : gather(strands, this.scope.results.executor.size);
        };
        return [{ key, label: null, get }];
      }),
    );
    const wires = withTablesPaired(given, names, node, this.pipeline, this.catalogue);
    const count = Math.max(1, ...wires.map(({ length }) => length));
    const odd = wires.findIndex(({ length }) => length !== 1 && length !== count);
    if (odd >= 0) {
      const message = `Input "${names[odd]}" has ${wires[odd].length} members, but another has ${count}. Select the same lines for both.`;
      throw new NodeFailure(node.id, { message });
    }
    return Array.from({ length: count }, (_, member) =>
      names.map((name, i) => [name, wires[i][member] ?? wires[i][0]] as const),
    );
  }

  private async runOf(
    node: PipelineNode,
    definition: NodeDefinition,
    feeds: Feeds,
    label: MemberLabel | null,
    { files, peers = [], early }: { files?: InputFile[]; peers?: readonly Strand[]; early?: boolean },
  ): Promise<NodeRun> {
    const { type, version } = definition;
    const keyed = Object.keys(definition.params).filter(
      (name) => !definition.params[name].view && !node.inputs[name],
    );
    const key = await hashJson([
      type,
      version,
      keyed.map((name) => node.params[name] ?? definition.params[name].default),
      feeds.map(([name, strand]) => [name, strand.key]),
      files?.map((file) => [file.name, file.sha256, lineNameOf(file)]),
      peers.map((strand) => strand.key),
      early,
    ]);
    return new NodeRun(
      {
        node: node.id,
        key,
        label,
        async job() {
          const inputs = await Promise.all(
            feeds.map(async ([name, strand]) => [name, await strand.get()] as const),
          );
          const others = await sectionsOf(peers);
          return {
            type,
            params: node.params,
            inputs: Object.fromEntries(inputs),
            files,
            peers: others,
            early,
          };
        },
      },
      this.scope,
    );
  }
}

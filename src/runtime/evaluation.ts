import { InputError } from "../data/errors.ts";
import { claimName, type NamedBytes, safeFileName, withoutExtension } from "../data/files.ts";
import { createSurvey, type Survey, type Value, type ValueKind, type ValueOf } from "../data/value.ts";
import { findGroup, nodesIn } from "../graph/groups.ts";
import type { Catalogue } from "../graph/node.ts";
import type { ParamValues } from "../graph/params.ts";
import type { Pipeline } from "../graph/pipeline.ts";
import type { Wire } from "../graph/ports.ts";
import { NodeFailure } from "./nodeRun.ts";
import { type Bindings, Planner } from "./planner.ts";
import type { Results } from "./results.ts";
import { groupStatus, type NodeStatus, statusOf } from "./status.ts";
import { caughtFailure, eachMember, memberNames, whole } from "./strands.ts";

/** One pipeline on one set of files. Nothing is computed until it is asked for. A reference is "node" or "node.port". */
export class Evaluation {
  private readonly pipeline: Pipeline;
  private readonly planner: Planner;
  private readonly workers: number;
  private readonly controller = new AbortController();

  constructor(
    pipeline: Pipeline,
    catalogue: Catalogue,
    bindings: Bindings,
    results: Results,
    onChange: () => void,
  ) {
    this.pipeline = pipeline;
    this.planner = new Planner(pipeline, catalogue, bindings, {
      results,
      signal: this.controller.signal,
      onChange,
    });
    this.workers = results.executor.size;
  }

  /** The whole value: a survey, or one table, if the wire has several members. It rejects with a `NodeFailure`. */
  output<Carried extends Value>(wire: Wire<Carried>): Promise<Carried>;
  /** It rejects unless the value is of this kind. A lone section counts as a survey of one. */
  output<Kind extends ValueKind>(reference: string | Wire, kind: Kind): Promise<ValueOf<Kind>>;
  output(reference: string): Promise<Value>;
  async output(wire: string | Wire, kind?: ValueKind): Promise<Value> {
    const reference = typeof wire === "string" ? wire : wire.reference;
    const strands = await this.planner.wire(reference);
    const value = await (strands.length === 1 ? strands[0].get() : whole(strands, this.workers));
    if (kind === "survey" && value.kind === "section") return createSurvey([value]);
    if (kind === undefined || value.kind === kind) return value;
    throw new InputError(
      strands.length > 1
        ? `"${reference}" has ${strands.length} members, and not one ${kind}. Ask for each with member().`
        : `"${reference}" gives a ${value.kind}, and not a ${kind}. Ask for that, or for another output.`,
    );
  }

  /** The names of the members on a wire. */
  async members(reference: string): Promise<string[]> {
    return memberNames((await this.planner.wire(reference)).map(({ label }) => label));
  }

  /** One member, or the last if there are fewer. The others are not computed. */
  member<Carried extends Value>(wire: Wire<Carried>, index: number): Promise<Exclude<Carried, Survey>>;
  member(reference: string, index: number): Promise<Value>;
  async member(wire: string | Wire, index: number): Promise<Value> {
    const strands = await this.planner.wire(typeof wire === "string" ? wire : wire.reference);
    return strands[Math.min(index, strands.length - 1)].get();
  }

  /**
   * Hands over an export node's files as they are made, and returns the failures of the members that have none.
   * Names are made distinct from those in `taken`, and added to it.
   */
  async exportFiles(
    reference: string,
    taken: Set<string>,
    deliver: (file: NamedBytes) => Promise<void> | void,
  ): Promise<NodeFailure[]> {
    const strands = await this.planner.wire(reference).catch(caughtFailure);
    if (strands instanceof NodeFailure) return [strands];
    // Settled before anything runs, so that names do not depend on which member finishes first.
    const used = new Set<string>();
    const suffixes = memberNames(strands.map(({ label }) => label)).map((name) =>
      strands.length === 1
        ? ""
        : `-${withoutExtension(claimName(`${safeFileName(name).replaceAll(" ", "-")}.x`, used))}`,
    );
    const outcomes = await eachMember([...strands.keys()], this.workers, async (index) => {
      const value = await strands[index].get().catch(caughtFailure);
      if (value instanceof NodeFailure) return [value];
      if (value.kind !== "files" || value.files.length === 0) return [];
      // A header file must keep the same stem as its data, and a series the stem that its files share.
      let stem = withoutExtension(value.files[0].name);
      while (stem.includes("-") && value.files.some(({ name }) => !name.startsWith(stem)))
        stem = stem.slice(0, stem.lastIndexOf("-"));
      const named = (newStem: string): NamedBytes[] =>
        value.files.map(({ name, bytes }) => ({
          name: name.startsWith(stem) ? newStem + name.slice(stem.length) : `${newStem}-${name}`,
          bytes,
        }));
      let files = named(stem + suffixes[index]);
      for (let copy = 2; files.some(({ name }) => taken.has(name.toLowerCase())); copy++)
        files = named(`${stem}${suffixes[index]}-${copy}`);
      for (const { name } of files) taken.add(name.toLowerCase());
      for (const file of files) await deliver(file);
      return [];
    });
    return outcomes.flat();
  }

  /** `member` chooses whose state and derived values are given; warnings and errors cover all members. */
  status(id: string, member = 0): NodeStatus {
    const group = findGroup(this.pipeline, id);
    if (!group) return statusOf(id, this.planner.known.get(id), member);
    const inside = nodesIn(this.pipeline, [id]).map(
      (node) => [node.id, this.status(node.id, member)] as const,
    );
    return groupStatus(group, new Map(inside));
  }

  /** What `"auto"` took on each member of a node. */
  derivedByMember(id: string): { member: string; derived: ParamValues }[] {
    const known = this.planner.known.get(id);
    const runs = known && !(known instanceof NodeFailure) ? known.runs : [];
    const names = memberNames(runs.map(({ label }) => label));
    return runs.map((run, index) => ({ member: names[index], derived: run.record?.report?.derived ?? {} }));
  }

  /** Stops the work that no other evaluation needs. What was asked for rejects with `Cancelled`. */
  cancel(): void {
    this.controller.abort();
  }
}

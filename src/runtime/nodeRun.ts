import { InputError } from "../data/errors.ts";
import type { Outputs } from "../graph/node.ts";
import { Cancelled, type Fault, type Job, type JobWatcher } from "./job.ts";
import { type MemberLabel, type Results, type RunRecord, recordOf } from "./results.ts";

/** A node's failure, as everything downstream of it sees it. */
export class NodeFailure extends InputError {
  override name = "NodeFailure";
  readonly node: string;
  readonly transient: boolean;

  constructor(node: string, { message, insertNode, transient = false }: Fault) {
    super(message, { insertNode });
    this.node = node;
    this.transient = transient;
  }
}

export interface RunPlan {
  readonly node: string;
  readonly key: string;
  readonly label: MemberLabel | null;
  /** Fetches the inputs. It is only called when the result is not at hand. */
  job(): Promise<Job>;
}

export interface RunScope {
  readonly results: Results;
  readonly signal: AbortSignal;
  onChange(this: void): void;
}

const holdsSurvey = (values: Outputs): boolean =>
  Object.values(values).some((value) => value.kind === "survey" && value.sections.length > 1);

/** One node on one member of a survey, within one evaluation. */
export class NodeRun {
  readonly key: string;
  readonly label: MemberLabel | null;
  record: RunRecord | undefined;
  failure: NodeFailure | undefined;
  /** The result was computed for this evaluation, not found in the cache. */
  ran = false;
  /** Null unless a worker has the job. */
  progress: number | null = null;
  private readonly plan: RunPlan;
  private readonly scope: RunScope;
  /** A survey made from a survey. Evicted, it would be made again, from all its lines, for each of its members. */
  private held: Outputs | undefined;
  private pending: Promise<Outputs> | undefined;

  constructor(plan: RunPlan, scope: RunScope) {
    this.plan = plan;
    this.scope = scope;
    this.key = plan.key;
    this.label = plan.label;
    this.record = scope.results.record(plan.key);
    if (this.record?.fault) this.failure = new NodeFailure(plan.node, this.record.fault);
  }

  get wanted(): boolean {
    return this.pending !== undefined;
  }

  /** Other outputs are not held here, so that only the cache decides how long they stay in memory. */
  outputs(): Promise<Outputs> {
    if (this.failure) return Promise.reject(this.failure);
    const cached = this.scope.results.cache.get(this.key) ?? this.held;
    if (cached) {
      this.record ??= this.scope.results.record(this.key);
      return Promise.resolve(cached);
    }
    this.pending ??= this.compute().finally(() => {
      this.pending = undefined;
      this.progress = null;
      this.scope.onChange();
    });
    return this.pending;
  }

  private async compute(): Promise<Outputs> {
    const { results, signal, onChange } = this.scope;
    const watcher: JobWatcher = {
      signal,
      onProgress: (share) => {
        this.progress = share;
        onChange();
      },
    };
    try {
      let gathered = false;
      let running = results.join(this.key, watcher);
      if (!running) {
        // In a turn of its own, or asking for the end of a long chain would pile all of it on the stack.
        const job = await Promise.resolve().then(() => this.plan.job());
        if (signal.aborted) throw new Cancelled();
        // Another evaluation may have finished the same job while the inputs were fetched.
        const meanwhile = results.cache.get(this.key);
        if (meanwhile) {
          this.record = results.record(this.key);
          return meanwhile;
        }
        gathered = holdsSurvey(job.inputs);
        running = results.start(this.key, job, watcher);
      }
      const result = await running;
      this.ran = true;
      this.record = recordOf(result);
      if (result.fault) throw new NodeFailure(this.plan.node, result.fault);
      if (gathered && holdsSurvey(result.outputs)) this.held = result.outputs;
      return result.outputs;
    } catch (error) {
      if (error instanceof NodeFailure) this.failure = error;
      throw error;
    }
  }
}

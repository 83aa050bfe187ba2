import { type Owner, ownerOf } from "../data/marks.ts";
import type { NodeReport } from "../graph/execute.ts";
import type { Outputs } from "../graph/node.ts";
import { ResultCache } from "./cache.ts";
import { Cancelled, type Executor, type Fault, type Job, type JobResult, type JobWatcher } from "./job.ts";
import { holdsHuge } from "./reclaim.ts";

export type MemberLabel = Owner;

/** The small part of a result. It outlives the samples, so that evicting them loses no warning and reruns nothing. */
export interface RunRecord {
  readonly ms: number;
  readonly report?: NodeReport;
  readonly fault?: Fault;
  /** For each output that holds sections, their labels. */
  readonly labels: Readonly<Record<string, readonly MemberLabel[]>>;
}

const MAX_RECORDS = 50_000;

/** Time for the evaluation that replaces a cancelled one to take over the jobs that it needs too. */
const HANDOVER_MS = 10;

interface Flight {
  readonly result: Promise<JobResult>;
  readonly controller: AbortController;
  readonly watchers: Set<JobWatcher>;
}

export function recordOf(result: JobResult): RunRecord {
  if (result.fault) return { ms: result.ms, fault: result.fault, labels: {} };
  const labels = Object.entries(result.outputs).map(([name, value]) => {
    const sections = value.kind === "survey" ? value.sections : value.kind === "section" ? [value] : [];
    return [name, sections.map(ownerOf)] as const;
  });
  return { ms: result.ms, report: result.report, labels: Object.fromEntries(labels) };
}

/** Results by key: those that are kept, and those being computed. No key is ever computed twice at once. */
export class Results {
  readonly cache: ResultCache<Outputs>;
  readonly executor: Executor;
  /** Jobs started, by node type. */
  readonly runCounts = new Map<string, number>();
  private readonly records = new Map<string, RunRecord>();
  private readonly flights = new Map<string, Flight>();

  constructor(executor: Executor, cacheBytes: number) {
    this.executor = executor;
    this.cache = new ResultCache(cacheBytes);
  }

  record(key: string): RunRecord | undefined {
    const record = this.records.get(key);
    if (record) this.remember(key, record);
    return record;
  }

  /** Joins the job if it is under way. */
  join(key: string, watcher: JobWatcher): Promise<JobResult> | undefined {
    const flight = this.flights.get(key);
    if (!flight) return undefined;
    flight.watchers.add(watcher);
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        flight.watchers.delete(watcher);
        reject(new Cancelled());
        setTimeout(() => {
          if (flight.watchers.size > 0 || this.flights.get(key) !== flight) return;
          this.flights.delete(key);
          flight.controller.abort();
        }, HANDOVER_MS);
      };
      if (watcher.signal.aborted) return leave();
      watcher.signal.addEventListener("abort", leave);
      flight.result
        .then(resolve, reject)
        .finally(() => watcher.signal.removeEventListener("abort", leave))
        .catch(reject);
    });
  }

  start(key: string, job: Job, watcher: JobWatcher): Promise<JobResult> {
    if (!this.flights.has(key)) {
      const controller = new AbortController();
      const watchers = new Set([watcher]);
      const onProgress = (share: number): void => {
        for (const each of watchers) each.onProgress(share);
      };
      if (holdsHuge(job)) this.cache.makeRoomBeside(job);
      this.runCounts.set(job.type, (this.runCounts.get(job.type) ?? 0) + 1);
      const result = this.executor.run(job, { signal: controller.signal, onProgress }).then((made) => {
        if (this.flights.get(key)?.controller === controller) this.flights.delete(key);
        if (!made.fault?.transient) this.remember(key, recordOf(made));
        if (!made.fault) this.cache.set(key, made.outputs, made.ms);
        return made;
      });
      this.flights.set(key, { result, controller, watchers });
    }
    return this.join(key, watcher) as Promise<JobResult>;
  }

  private remember(key: string, record: RunRecord): void {
    this.records.delete(key);
    this.records.set(key, record);
    if (this.records.size > MAX_RECORDS) this.records.delete(this.records.keys().next().value as string);
  }
}

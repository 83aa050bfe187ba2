import { InputError, messageOf } from "../data/errors.ts";
import type { InputFile } from "../data/files.ts";
import type { Section } from "../data/section.ts";
import type { Value } from "../data/value.ts";
import { executeNode, type NodeHost, type NodeReport } from "../graph/execute.ts";
import type { Catalogue, Outputs } from "../graph/node.ts";
import type { ParamValues } from "../graph/params.ts";

/** One run of one node, as plain data. */
export interface Job {
  readonly type: string;
  readonly inputs: Readonly<Record<string, Value>>;
  readonly params: ParamValues;
  readonly files?: readonly InputFile[];
  readonly peers?: readonly Section[];
  readonly early?: boolean;
}

export interface Fault {
  readonly message: string;
  readonly insertNode?: string;
  /** The same job might succeed another time, so the failure is not remembered. */
  readonly transient?: boolean;
}

export type JobResult =
  | {
      readonly outputs: Outputs;
      readonly report: NodeReport;
      readonly ms: number;
      readonly fault?: undefined;
    }
  | { readonly fault: Fault; readonly ms: number };

export interface JobWatcher {
  readonly signal: AbortSignal;
  onProgress(this: void, share: number): void;
}

/** Runs jobs somewhere. A node's failure is a result, never a rejection. */
export interface Executor {
  /** How many jobs it can run at once. */
  readonly size: number;
  run(job: Job, watcher: JobWatcher): Promise<JobResult>;
  dispose(): void;
}

export class Cancelled extends Error {
  override name = "Cancelled";
  override message = "The run was cancelled.";
}

function faultOf(error: unknown): Fault {
  if (error instanceof InputError) return { message: error.message, insertNode: error.insertNode };
  const cause = messageOf(error);
  if (error instanceof Cancelled) return { message: cause, transient: true };
  const noMemory = error instanceof RangeError && /alloc|memory/i.test(cause);
  return {
    transient: true,
    message: noMemory
      ? "There is not enough memory for this step. Close other programs, or use a shorter line."
      : `This node failed unexpectedly (${cause}). Bypass it to go on, and please report it with the pipeline.`,
  };
}

export async function runJob(catalogue: Catalogue, job: Job, host: NodeHost): Promise<JobResult> {
  const started = performance.now();
  try {
    const definition = catalogue.get(job.type);
    if (!definition) throw new Error(`the worker has no node of type ${job.type}`);
    const { inputs, params, files, peers, early } = job;
    const made = await executeNode(definition, inputs, params, { ...host, files, peers, early });
    return { ...made, ms: performance.now() - started };
  } catch (error) {
    return { fault: faultOf(error), ms: performance.now() - started };
  }
}

/** Runs jobs on the calling thread. */
export function inlineExecutor(catalogue: Catalogue): Executor {
  return {
    size: 1,
    run: (job, { signal, onProgress }) =>
      runJob(catalogue, job, {
        progress(share) {
          if (signal.aborted) throw new Cancelled();
          onProgress(share);
        },
      }),
    dispose() {},
  };
}

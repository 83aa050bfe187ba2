import { type Endpoint, expose, type Remote, transfer } from "comlink";
import { findTask, wholePatch } from "../dsp/blocks.ts";
import type { Catalogue } from "../graph/node.ts";
import { weighShared } from "./ballast.ts";
import { Cancelled, runJob } from "./job.ts";
import type { PoolApi, WorkerApi } from "./protocol.ts";
import { helpWith, splitOverPool } from "./splitting.ts";

const PROGRESS_EVERY_MS = 60;

/** Makes this thread a member of a `WorkerPool`. */
export function serveJobs(endpoint: Endpoint, catalogue: Catalogue): void {
  let pool: Remote<PoolApi>;
  let poolSize = 1;
  const api: WorkerApi = {
    connect(remote, size) {
      pool = remote as unknown as Remote<PoolApi>;
      poolSize = size;
    },
    async runJob(job, stop) {
      weighShared(job.inputs);
      let reported = performance.now();
      const progress = (share: number): void => {
        if (stop && Atomics.load(stop, 0) !== 0) throw new Cancelled();
        if (performance.now() - reported < PROGRESS_EVERY_MS) return;
        reported = performance.now();
        void pool.progress(share);
      };
      const result = await runJob(catalogue, job, {
        progress,
        split: splitOverPool({ pool, poolSize, progress }),
      });
      weighShared(result);
      return result;
    },
    help(work, stop) {
      weighShared(work.blocks[0]);
      helpWith(work, stop);
    },
    runBlock({ task, input, output: { rows, cols }, args }) {
      const output = wholePatch(new Float32Array(rows * cols), rows, cols);
      findTask(task).run(input, output, args);
      return transfer(output.data, [output.data.buffer]);
    },
  };
  expose(api, endpoint);
}

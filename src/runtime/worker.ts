import { type Endpoint, expose, type Remote, transfer } from "comlink";
import { isShared, LARGE_BYTES } from "../data/samples.ts";
import { findTask, wholePatch } from "../dsp/parallel/blocks.ts";
import type { Catalogue } from "../graph/node.ts";
import { Ballast } from "./ballast.ts";
import { Cancelled, type JobResult, runJob } from "./job.ts";
import { findPassedOn } from "./passedOn.ts";
import type { PoolApi, WorkerApi } from "./protocol.ts";
import { collectGarbage } from "./reclaim.ts";
import { helpWith, splitOverPool } from "./splitting.ts";

const PROGRESS_EVERY_MS = 60;

/** The buffers of large exported files, which are handed over: a copy would need their size twice more. */
function largeFilesOf(result: JobResult): ArrayBuffer[] {
  const files = Object.values(result.fault ? {} : result.outputs).flatMap((value) =>
    value.kind === "files" ? value.files : [],
  );
  const whole = files.filter(
    ({ bytes }) =>
      bytes.length >= LARGE_BYTES && bytes.length === bytes.buffer.byteLength && !isShared(bytes.buffer),
  );
  return [...new Set(whole.map(({ bytes }) => bytes.buffer as ArrayBuffer))];
}

/** Makes this thread a member of a `WorkerPool`. */
export function serveJobs(endpoint: Endpoint, catalogue: Catalogue): void {
  let pool: Remote<PoolApi>;
  let poolSize = 1;
  let ballast: Ballast;
  const api: WorkerApi = {
    connect(remote, size, tally) {
      ballast = new Ballast(tally);
      pool = remote as unknown as Remote<PoolApi>;
      poolSize = size;
    },
    async runJob(job, stop) {
      ballast.received(job);
      let reported = performance.now();
      const progress = (share: number): void => {
        if (stop && Atomics.load(stop, 0) !== 0) throw new Cancelled();
        if (performance.now() - reported < PROGRESS_EVERY_MS) return;
        reported = performance.now();
        void pool.progress(share);
      };
      const result = await runJob(catalogue, job, {
        progress,
        split: splitOverPool({ pool, poolSize, ballast, progress }),
      });
      ballast.sending(result);
      return transfer({ result, passedOn: findPassedOn(job, result) }, largeFilesOf(result));
    },
    help(work, stop) {
      ballast.weigh();
      helpWith(work, stop);
    },
    collectGarbage,
    weighEarly: () => ballast.weighEarly(),
    runBlock({ task, input, output: { rows, cols }, args }) {
      const output = wholePatch(new Float32Array(rows * cols), rows, cols);
      findTask(task).run(input, output, args);
      return transfer(output.data, [output.data.buffer]);
    },
  };
  expose(api, endpoint);
}

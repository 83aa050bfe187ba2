import { type Endpoint, proxy, type Remote, transfer, wrap } from "comlink";
import { messageOf } from "../data/errors.ts";
import { CAN_SHARE_MEMORY } from "../data/samples.ts";
import { Ballast, createTally } from "./ballast.ts";
import { Cancelled, type Executor, type Job, type JobResult, type JobWatcher } from "./job.ts";
import { restorePassedOn } from "./passedOn.ts";
import { NEXT, type PoolApi, type SharedBlocks, type WorkerApi } from "./protocol.ts";
import { collectGarbage, holdsHuge } from "./reclaim.ts";

/** Starts a thread that calls `serveJobs`. `onDeath` is for when it stops by itself. */
export type SpawnWorker = (onDeath: (cause: string) => void) => { endpoint: Endpoint; terminate(): void };

/** How long cancelled work may go on before its worker is replaced. */
const GRACE_MS = 500;
const POLL_MS = 5;

/** A pause this long is taken for the end of a burst of work. */
const QUIET_MS = 150;

interface Attempt {
  readonly job: Job;
  readonly watcher: JobWatcher;
  readonly stop: Int32Array | undefined;
  offer?: SharedBlocks;
  /** Why the work cannot be trusted: a worker that had part of it died. */
  lost?: string;
  settled?: boolean;
  settle(result: JobResult): void;
}

interface Member {
  readonly api: Remote<WorkerApi>;
  terminate(): void;
  /** Set while it is busy: with its own job, or helping with another's. */
  duty?: { readonly attempt: Attempt; readonly owner: boolean; fail(cause: string): void };
}

/** Runs jobs side by side on worker threads, and lends idle ones to jobs that split into blocks. */
export class WorkerPool implements Executor {
  readonly size: number;
  private readonly spawn: SpawnWorker;
  private readonly members = new Set<Member>();
  private readonly queue: Attempt[] = [];
  private readonly ballast = new Ballast(createTally());
  private disposed = false;
  private quiet: ReturnType<typeof setTimeout> | undefined;

  constructor(spawn: SpawnWorker, size: number) {
    this.spawn = spawn;
    this.size = size;
  }

  async run(job: Job, watcher: JobWatcher): Promise<JobResult> {
    this.ballast.sending(job);
    if (holdsHuge(job)) await this.reclaim();
    // One death may be chance. A second one on the same job is the job's doing.
    for (let tries = 1; ; tries++) {
      const { result, lost } = await this.attempt(job, watcher);
      if (lost === undefined || watcher.signal.aborted || this.disposed) return result;
      if (tries === 2) {
        const message = `The worker running this node stopped twice (${lost}). It may have run out of memory: try a shorter line.`;
        return { fault: { message, transient: true }, ms: result.ms };
      }
    }
  }

  /** Frees the samples that nothing uses any more. A busy worker cannot answer, so it is left out. */
  async reclaim(): Promise<void> {
    // A helper's reply can come after the result that it helped with, and until then it holds that job's samples.
    const lingers = ({ duty }: Member): boolean => duty?.owner === false && duty.attempt.settled === true;
    for (let waitedMs = 0; waitedMs < GRACE_MS && [...this.members].some(lingers); waitedMs += POLL_MS)
      await new Promise((resume) => setTimeout(resume, POLL_MS));
    const idle = [...this.members].filter(({ duty }) => !duty);
    const answers = Promise.allSettled([collectGarbage(), ...idle.map(({ api }) => api.collectGarbage())]);
    let timer: ReturnType<typeof setTimeout> | undefined;
    // One may take a job, or die, before it answers.
    await Promise.race([answers, new Promise((giveUp) => (timer = setTimeout(giveUp, GRACE_MS)))]);
    clearTimeout(timer);
  }

  dispose(): void {
    this.disposed = true;
    clearTimeout(this.quiet);
    for (const attempt of this.queue.splice(0)) attempt.settle(cancelledResult());
    for (const member of this.members) this.retire(member, "the pool was closed");
  }

  private attempt(job: Job, watcher: JobWatcher): Promise<{ result: JobResult; lost?: string }> {
    return new Promise((resolve) => {
      const cancel = (): void => {
        if (this.queue.includes(attempt)) this.queue.splice(this.queue.indexOf(attempt), 1);
        this.halt(attempt);
        attempt.settle(cancelledResult());
      };
      const attempt: Attempt = {
        job,
        watcher,
        stop: CAN_SHARE_MEMORY ? new Int32Array(new SharedArrayBuffer(4)) : undefined,
        settle(result) {
          attempt.settled = true;
          watcher.signal.removeEventListener("abort", cancel);
          resolve({ result, lost: attempt.lost });
        },
      };
      if (this.disposed || watcher.signal.aborted) return cancel();
      watcher.signal.addEventListener("abort", cancel);
      this.queue.push(attempt);
      this.dispatch();
    });
  }

  /** Asks the workers on an attempt to stop, and replaces those that do not. */
  private halt(attempt: Attempt): void {
    if (attempt.stop) Atomics.store(attempt.stop, 0, 1);
    attempt.offer = undefined;
    const working = (): Member[] => [...this.members].filter(({ duty }) => duty?.attempt === attempt);
    if (working().length === 0) return;
    setTimeout(() => {
      for (const member of working()) this.retire(member, "it did not stop when cancelled");
    }, GRACE_MS);
  }

  private retire(member: Member, cause: string): void {
    if (!this.members.delete(member)) return;
    member.terminate();
    member.duty?.fail(cause);
  }

  private idleMember(): Member | undefined {
    const idle = [...this.members].find(({ duty }) => !duty);
    if (idle || this.disposed || this.members.size >= this.size) return idle;
    const thread = this.spawn((cause) => this.retire(member, cause));
    const member: Member = { api: wrap<WorkerApi>(thread.endpoint), terminate: () => thread.terminate() };
    this.members.add(member);
    void member.api.connect(proxy(this.apiFor(member)), this.size, this.ballast.tally);
    return member;
  }

  /** Keeps a member busy for the length of one call. It rejects if the member dies meanwhile. */
  private async occupy<Result>(
    member: Member,
    attempt: Attempt,
    owner: boolean,
    call: Promise<Result>,
  ): Promise<Result> {
    try {
      return await new Promise<Result>((resolve, reject) => {
        member.duty = { attempt, owner, fail: (cause) => reject(new Error(cause)) };
        call.then(resolve, reject);
      });
    } finally {
      member.duty = undefined;
      queueMicrotask(() => this.dispatch());
      this.tidyUpWhenQuiet();
    }
  }

  /** Apart from `occupy`, where the timer's closure would keep the last job's inputs alive. */
  private tidyUpWhenQuiet(): void {
    clearTimeout(this.quiet);
    if (!this.disposed) this.quiet = setTimeout(() => this.tidyUp(), QUIET_MS);
  }

  private tidyUp(): void {
    if ([...this.members].some(({ duty }) => duty)) return;
    this.ballast.weighEarly();
    for (const { api } of this.members) void api.weighEarly();
  }

  private dispatch(): void {
    while (this.queue.length > 0) {
      const member = this.idleMember();
      if (!member) return;
      const attempt = this.queue.shift() as Attempt;
      attempt.watcher.onProgress(0);
      this.occupy(member, attempt, true, member.api.runJob(attempt.job, attempt.stop)).then(
        ({ result, passedOn }) => {
          restorePassedOn(attempt.job, result, passedOn);
          this.ballast.received(result);
          attempt.settle(result);
        },
        (error: unknown) => this.lose(attempt, error),
      );
    }
    for (const { duty } of Array.from(this.members)) {
      const offer = duty?.owner ? duty.attempt.offer : undefined;
      if (!duty || !offer) continue;
      for (let open = offer.blocks.length - Atomics.load(offer.counters, NEXT); open > 0; open--) {
        const helper = this.idleMember();
        if (!helper) return;
        const { attempt } = duty;
        this.occupy(helper, attempt, false, helper.api.help(offer, attempt.stop)).catch((error: unknown) =>
          this.lose(attempt, error),
        );
      }
    }
  }

  private lose(attempt: Attempt, error: unknown): void {
    attempt.lost = messageOf(error);
    this.halt(attempt);
    attempt.settle(cancelledResult());
  }

  private apiFor(member: Member): PoolApi {
    const current = (): Attempt | undefined => {
      const attempt = member.duty?.owner ? member.duty.attempt : undefined;
      return attempt && !attempt.watcher.signal.aborted && attempt.lost === undefined ? attempt : undefined;
    };
    return {
      progress(share) {
        current()?.watcher.onProgress(share);
        return current() !== undefined;
      },
      offer: (work) => {
        this.ballast.weigh();
        const attempt = current();
        // The offer travels on its own channel, so it can arrive after its job has ended.
        if (!attempt || Atomics.load(work.counters, NEXT) >= work.blocks.length) return;
        attempt.offer = work;
        this.dispatch();
      },
      runElsewhere: async (block) => {
        const attempt = current();
        const helper = attempt && this.queue.length === 0 ? this.idleMember() : undefined;
        if (!attempt || !helper) return null;
        const call = helper.api.runBlock(transfer(block, [block.input.data.buffer]));
        const result = await this.occupy(helper, attempt, false, call).catch(() => null);
        return result && transfer(result, [result.buffer]);
      },
    };
  }
}

function cancelledResult(): JobResult {
  return { fault: { message: new Cancelled().message, transient: true }, ms: 0 };
}

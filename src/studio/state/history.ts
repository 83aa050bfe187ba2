import type { Pipeline } from "../../graph/pipeline.ts";
import type { Bindings } from "../../runtime/planner.ts";

const MAX_UNDO_STEPS = 500;
/** Of the files that only undo still holds. */
const MAX_UNDO_BYTES = 512 << 20;

/** A pipeline with the files in its slots. */
export interface Work {
  readonly pipeline: Pipeline;
  readonly bindings: Bindings;
}

/** What undo brings back, all of it at once. */
export interface Step extends Work {
  /** The same from one opening of a pipeline to the next. Each job has a draft of its own. */
  readonly job: number;
  /** What was open before this job, while its files can be taken over. */
  readonly offered: Work | null;
}

export const stepOf = ({ pipeline, bindings, job, offered }: Step): Step => ({
  pipeline,
  bindings,
  job,
  offered,
});

/** Forgets the oldest steps, if they are too many or hold too much. The files that were last replaced always stay. */
export function trimmed(past: readonly Step[], present: Bindings): Step[] {
  const steps = past.slice(-MAX_UNDO_STEPS);
  const counted = new Set([...present.values()].flat().map(({ bytes }) => bytes));
  const seen = new Set([present]);
  let heldBytes = 0;
  const tooOld = steps.findLastIndex(({ bindings }) => {
    if (seen.has(bindings)) return false;
    seen.add(bindings);
    const before = heldBytes;
    for (const { bytes } of [...bindings.values()].flat()) {
      if (!counted.has(bytes)) heldBytes += bytes.length;
      counted.add(bytes);
    }
    return before > 0 && heldBytes > Math.max(before, MAX_UNDO_BYTES);
  });
  return steps.slice(tooOld + 1);
}

/** The same files under the same names, in the same order. */
export function holdSame(a: Bindings, b: Bindings): boolean {
  const listed = (bindings: Bindings): string[] =>
    Array.from(bindings, ([slot, files]) =>
      JSON.stringify([slot, files.map(({ name, sha256 }) => [name, sha256])]),
    );
  return a === b || listed(a).sort().join() === listed(b).sort().join();
}

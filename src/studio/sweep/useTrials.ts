import { useEffect, useState } from "react";
import { messageOf } from "../../data/errors.ts";
import type { Value } from "../../data/value.ts";
import { previewValue } from "../../graph/kinds/index.ts";
import type { Pipeline } from "../../graph/pipeline.ts";
import { useDocument } from "../state/document.ts";
import { runtime } from "../state/runtime.ts";
import { useSession } from "../state/session.ts";

export interface Trial {
  readonly value?: Value;
  readonly fault?: string;
  /** Of the swept node and the one on show. */
  readonly warnings: readonly string[];
}

/** Evaluates variants of the pipeline. All that lies before the swept node comes from the cache. */
export function useTrials(
  variants: readonly Pipeline[],
  swept: string,
  shown: string,
): ReadonlyMap<Pipeline, Trial> {
  const [done, setDone] = useState({ shown, trials: new Map<Pipeline, Trial>() });
  useEffect(() => {
    const [{ bindings }, { member }] = [useDocument.getState(), useSession.getState()];
    const trials = new Map<Pipeline, Trial>();
    const controller = new AbortController();
    const { signal } = controller;
    // One at a time: a heavy node is split among the workers anyway, and a long line leaves no room for several.
    void (async () => {
      for (const variant of variants) {
        const evaluation = runtime.evaluate(variant, bindings);
        signal.addEventListener("abort", () => evaluation.cancel());
        const outcome = await evaluation.member(shown, member).then(
          (value) => ({ value: previewValue(value) }),
          (error: unknown) => ({ fault: messageOf(error) }),
        );
        if (signal.aborted) return;
        const warnings = [...new Set([swept, shown])].flatMap((id) => evaluation.status(id, member).warnings);
        trials.set(variant, { ...outcome, warnings });
        setDone({ shown, trials: new Map(trials) });
      }
    })();
    return () => controller.abort();
  }, [variants, swept, shown]);
  return done.shown === shown ? done.trials : new Map();
}

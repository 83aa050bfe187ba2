import { useEffect, useRef, useState } from "react";
import { messageOf } from "../../data/errors.ts";
import type { Value } from "../../data/value.ts";
import type { NodeDefinition } from "../../graph/node.ts";
import type { Evaluation } from "../../runtime/evaluation.ts";
import { IDLE_STATUS, type NodeStatus } from "../../runtime/status.ts";
import { runtime } from "../state/runtime.ts";
import { beforeIn, type Example } from "./example.ts";

/** As in the dock: during a drag a run may finish, or no picture would ever appear. */
const PATIENCE_MS = 250;

export interface Outcome {
  readonly of?: Example;
  readonly before?: Value;
  /** By output. */
  readonly after: Readonly<Record<string, Value>>;
  /** The names of the lines that it can show. */
  readonly members: readonly string[];
  readonly status: NodeStatus;
  readonly error?: string;
}

async function compute(evaluation: Evaluation, of: Example, definition: NodeDefinition): Promise<Outcome> {
  const input = beforeIn(of, definition);
  const after: Record<string, Value> = {};
  let members: string[] = [];
  let before: Value | undefined;
  let error: string | undefined;
  try {
    members = await evaluation.members(definition.viewer && input ? input : of.id);
    before = input ? await evaluation.member(input, of.member ?? 0) : undefined;
    for (const name of Object.keys(definition.outputs))
      after[name] = await evaluation.member(`${of.id}.${name}`, of.member ?? 0);
  } catch (caught) {
    error = messageOf(caught);
  }
  return { of, before, after, members, error, status: evaluation.status(of.id, of.member) };
}

/** Runs an example beside the user's pipeline, on the same workers. The last outcome stays until the next is ready. */
export function useOutcome(example: Example, definition: NodeDefinition): Outcome {
  const [outcome, setOutcome] = useState<Outcome>({ after: {}, members: [], status: IDLE_STATUS });
  const runs = useRef({ started: 0, shown: 0 });
  useEffect(() => {
    const run = ++runs.current.started;
    const evaluation = runtime.evaluate(example.pipeline, example.bindings);
    let cancelled = false;
    void compute(evaluation, example, definition).then((computed) => {
      if (cancelled || run < runs.current.shown) return;
      runs.current.shown = run;
      setOutcome(computed);
    });
    return () => {
      setTimeout(() => {
        cancelled = true;
        evaluation.cancel();
      }, PATIENCE_MS);
    };
  }, [example, definition]);
  return outcome;
}

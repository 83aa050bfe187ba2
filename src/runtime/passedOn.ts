// A message makes every array look new. Those that a node only passed on are swapped back for the sender's own, so
// that the cache counts them once.
import type { Job, JobResult } from "./job.ts";

/** Places among the arrays of a job's outputs and of its inputs. */
export type PassedOn = readonly (readonly [output: number, input: number])[];

interface Place {
  readonly owner: Record<string, unknown>;
  readonly key: string | number;
}

/** Where plain data holds typed arrays, in an order that a message keeps. */
function placesIn(value: object, found: Place[] = []): Place[] {
  const owner = value as Place["owner"];
  // A table's column can be long, and its keys would each be made as a string.
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    const part = owner[key];
    if (ArrayBuffer.isView(part)) found.push({ owner, key });
    else if (typeof part === "object" && part !== null) placesIn(part, found);
  }
  return found;
}

const arraysIn = (value: object): unknown[] => placesIn(value).map(({ owner, key }) => owner[key]);

/** On the worker. */
export function findPassedOn({ inputs }: Job, result: JobResult): PassedOn {
  if (result.fault) return [];
  const given = new Map(arraysIn(inputs).map((array, index) => [array, index]));
  return arraysIn(result.outputs).flatMap((array, output) => {
    const input = given.get(array);
    return input === undefined ? [] : [[output, input] as const];
  });
}

/** On the thread that sent the job, before anything has seen the result. */
export function restorePassedOn({ inputs }: Job, result: JobResult, passedOn: PassedOn): void {
  if (result.fault || passedOn.length === 0) return;
  const [given, places] = [arraysIn(inputs), placesIn(result.outputs)];
  for (const [output, input] of passedOn) places[output].owner[places[output].key] = given[input];
}

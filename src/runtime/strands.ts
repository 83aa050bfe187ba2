import pLimit from "p-limit";
import type { Section } from "../data/section.ts";
import { rowCount, type TableColumn } from "../data/table.ts";
import { createSurvey, type Survey, type Value } from "../data/value.ts";
import { NodeFailure, type NodeRun } from "./nodeRun.ts";
import type { MemberLabel } from "./results.ts";

/** One value on a wire, known by its key before it is computed. A wire has a strand for each member of a survey. */
export interface Strand {
  readonly key: string;
  readonly label: MemberLabel | null;
  get(): Promise<Value>;
}

/** Works through members a few at a time, so that each goes down the whole chain before the next are started. */
export function eachMember<Item, Result>(
  items: readonly Item[],
  workers: number,
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const limit = pLimit(workers + 1);
  return Promise.all(items.map((item) => limit(() => work(item))));
}

/** Turns a node's failure into a value. Anything else, such as a cancellation, is thrown on. */
export function caughtFailure(error: unknown): NodeFailure {
  if (error instanceof NodeFailure) return error;
  throw error;
}

/** A run's output as strands. A survey's members are only known once the run has a record. */
export function strandsOf(run: NodeRun, port: string, isSurvey: boolean): Strand[] {
  const get = async (): Promise<Value> => (await run.outputs())[port];
  const labels = isSurvey ? run.record?.labels[port] : undefined;
  if (!labels) return [{ key: `${run.key}.${port}`, label: run.label, get }];
  return labels.map((label, index) => ({
    key: `${run.key}.${port}.${index}`,
    label,
    get: async () => ((await get()) as Survey).sections[index],
  }));
}

/** A wire's members as one survey. Those that failed are left out, and are reported on the node where they failed. */
export async function gather(strands: readonly Strand[], workers: number): Promise<Survey> {
  const values = await eachMember(strands, workers, (strand) => strand.get().catch(caughtFailure));
  const failures = values.filter((value) => value instanceof NodeFailure);
  // A survey that lacks a line only by chance must not be cached as the answer.
  const fatal = failures.length === values.length ? failures[0] : failures.find(({ transient }) => transient);
  if (fatal) throw fatal;
  const survey = createSurvey(values.filter((value): value is Section => !(value instanceof NodeFailure)));
  const missing = strands.flatMap(({ label }, index) =>
    values[index] instanceof NodeFailure ? [{ index, line: label?.line ?? "" }] : [],
  );
  return missing.length > 0 ? { ...survey, missing } : survey;
}

/** As `gather`, but the members' tables become one, with each line's rows under its name. */
export async function whole(strands: readonly Strand[], workers: number): Promise<Value> {
  const survey = await gather(strands, workers);
  const values: readonly Value[] = survey.sections;
  if (!values.every((value) => value.kind === "table")) return survey;
  const lines = strands
    .filter((_, member) => !survey.missing?.some(({ index }) => index === member))
    .map(({ label }) => label?.line ?? null);
  const line: TableColumn = { name: "line", label: "Line", values: [] };
  const declared = values.flatMap(({ columns }) => columns);
  const columns = [...new Map([line, ...declared].map((column) => [column.name, column])).values()].map(
    (column) => ({
      ...column,
      values: values.flatMap(
        (table, member) =>
          table.columns.find(({ name }) => name === column.name)?.values ??
          Array.from({ length: rowCount(table) }, () => (column.name === "line" ? lines[member] : null)),
      ),
    }),
  );
  return { kind: "table", columns, crs: values[0].crs };
}

/** The sections on some strands, less those that failed for good. */
export async function sectionsOf(strands: readonly Strand[]): Promise<Section[]> {
  const values = await Promise.all(strands.map((strand) => strand.get().catch(caughtFailure)));
  const chance = values.find((value) => value instanceof NodeFailure && value.transient);
  if (chance) throw chance;
  return values.filter((value): value is Section => "kind" in value && value.kind === "section");
}

/** Short names that tell members apart: the line, the channel, or both. */
export function memberNames(labels: readonly (MemberLabel | null)[]): string[] {
  const varies = (part: keyof MemberLabel): boolean => new Set(labels.map((label) => label?.[part])).size > 1;
  const byChannel = varies("channel");
  return labels.map((label, index) =>
    label ? label.line + (byChannel ? ` ch${label.channel}` : "") : String(index),
  );
}

// The Run view's files and results. They outlast the view, so a look at the graph loses nothing.
import { create } from "zustand";
import { messageOf } from "../../data/errors.ts";
import { definitionOf, type Pipeline, slotsOf } from "../../graph/pipeline.ts";
import { isFigure } from "../../graph/provenance.ts";
import { slotsHolding } from "../../graph/slots.ts";
import { groupRecordings } from "../../io/reading/pairing.ts";
import { catalogue } from "../../nodes/index.ts";
import { companionsFor, withCompanions } from "../../replay/companions.ts";
import { Pace, type Progress } from "../../replay/progress.ts";
import { runFolders } from "../../replay/runOnce.ts";
import { failedRun } from "../../replay/runReport.ts";
import { stepsOf } from "../../replay/steps.ts";
import { type Recipe, replayTargets } from "../../replay/targets.ts";
import type { Bindings } from "../../runtime/planner.ts";
import { eachMember } from "../../runtime/strands.ts";
import type { PickedFile } from "../files/browserFiles.ts";
import { useDocument } from "../state/document.ts";
import { notifyError } from "../state/notices.ts";
import { runtime } from "../state/runtime.ts";
import { otherSlots } from "./otherSlots.ts";
import { type LineResult, runLine } from "./runLine.ts";

export interface Line {
  readonly name: string;
  readonly folder: string;
  readonly picked: readonly PickedFile[];
  /** How much is done while it runs. */
  readonly share?: number;
  readonly result?: LineResult;
  /** Of its figures. */
  readonly pictures?: readonly { readonly path: string; readonly url: string }[];
  /** By "node id, label". */
  readonly derived?: ReadonlyMap<
    string,
    { readonly step: string; readonly label: string; readonly text: string; readonly exposed: boolean }
  >;
}

interface BatchState {
  readonly picked: readonly PickedFile[];
  /** Which of the dropped files were left out. */
  readonly remark: string | null;
  /** Null leaves it to the recipe. */
  readonly together: boolean | null;
  readonly lines: readonly Line[];
  /** What the lines were run with. */
  readonly ran: { readonly pipeline: Pipeline; readonly bindings: Bindings } | null;
  /** Null unless it is running. */
  readonly progress: Progress | null;
}

export const useBatch = create<BatchState>(() => ({
  picked: [],
  remark: null,
  together: null,
  lines: [],
  ran: null,
  progress: null,
}));

const PROGRESS_EVERY_MS = 250;
const SHOWN_DIGITS = 4;

let controller = new AbortController();

/** Such a recipe needs all its lines at once. */
export function makesVolume({ nodes }: Pipeline): boolean {
  return nodes
    .flatMap((node) => Object.values(definitionOf(node, catalogue)?.outputs ?? {}))
    .some(({ kinds }) => kinds.length === 1 && kinds[0] === "volume");
}

/** The slot that the dropped lines go through: the first that is not for tables, if there is one. */
export function batchSlot(pipeline: Pipeline): string | undefined {
  const [slots, tables] = [slotsOf(pipeline, catalogue), slotsHolding(pipeline, catalogue, "tables")];
  return slots.find((slot) => !tables.includes(slot)) ?? slots.at(0);
}

function linesOf(pipeline: Pipeline, slot: string | undefined, bindings: Bindings): Line[] {
  const { picked, together } = useBatch.getState();
  if (!slot || picked.length === 0) {
    const hasData = [...bindings.values()].some(({ length }) => length > 0);
    return [{ name: hasData ? "The open data" : "Synthetic data", folder: "", picked: [] }];
  }
  if (together ?? makesVolume(pipeline)) return [{ name: "The survey", folder: "", picked }];
  const byName = new Map(picked.map((file) => [file.name, file]));
  const sets = withCompanions(
    groupRecordings(picked).map((set) => set.map(({ name }) => name)),
    [...byName.keys()],
    companionsFor(pipeline, catalogue, slot),
  );
  const folders = runFolders(sets.map(([first]) => first));
  return sets.map((set, index) => ({
    name: set[0],
    folder: folders[index],
    picked: set.flatMap((name) => byName.get(name) ?? []),
  }));
}

function ended(result: LineResult, { pipeline }: Recipe): Partial<Line> {
  const pictures = result.run.outputs
    .filter(({ path }) => isFigure(path))
    .map(({ path }) => ({ path, url: URL.createObjectURL(result.files.get(path) as Blob) }));
  const exposed = Object.values(pipeline.exposed);
  const derived = stepsOf(result.run, pipeline, catalogue, SHOWN_DIGITS).flatMap(({ id, title, values }) =>
    values
      .filter((value) => value.derived)
      .map(
        ({ name = "", label, text }) =>
          [
            `${id}, ${label}`,
            { step: title, label, text, exposed: exposed.includes(`${id}.${name}`) },
          ] as const,
      ),
  );
  return { result, pictures, derived: new Map(derived) };
}

/** Keeps the lines that are finished. */
export function stopBatch(): void {
  controller.abort();
  useBatch.setState(({ lines }) => ({
    progress: null,
    lines: lines.map((line) => (line.result ? line : { ...line, share: undefined })),
  }));
}

export function clearResults(): void {
  controller.abort();
  for (const { url } of useBatch.getState().lines.flatMap(({ pictures = [] }) => pictures))
    URL.revokeObjectURL(url);
  useBatch.setState({ lines: [], ran: null, progress: null });
}

async function runAll(recipe: Recipe, slot: string | undefined, bindings: Bindings): Promise<void> {
  const { signal } = controller;
  const { lines } = useBatch.getState();
  const pace = new Pace(lines.length);
  const others = otherSlots(
    recipe.pipeline,
    bindings,
    lines.map(({ picked }) => picked),
  );
  const shares = new Map<number, () => number>();
  const update = (index: number, change: Partial<Line>): void =>
    useBatch.setState((now) => ({ lines: now.lines.with(index, { ...now.lines[index], ...change }) }));
  const showProgress = (): void => {
    if (signal.aborted) return;
    for (const [index, share] of shares) update(index, { share: share() });
    useBatch.setState({ progress: pace.progress });
  };
  showProgress();
  const timer = setInterval(showProgress, PROGRESS_EVERY_MS);
  await eachMember([...lines.entries()], runtime.workers, async ([index, { picked, folder }]) => {
    if (signal.aborted) return;
    let share = (): number => 0;
    const current = (): number => share();
    shares.set(index, current);
    pace.running.add(current);
    const onStart = (own: () => number): void => {
      share = own;
    };
    const result = await runLine(slot, picked, others[index], { recipe, folder, signal, onStart }).catch(
      (error: unknown): LineResult => ({
        run: { ...failedRun([], [messageOf(error)]), folder },
        files: new Map(),
      }),
    );
    shares.delete(index);
    pace.running.delete(current);
    pace.finish();
    if (!signal.aborted) update(index, ended(result, recipe));
  });
  clearInterval(timer);
  if (!signal.aborted) useBatch.setState({ progress: null });
}

/** Runs the open pipeline on each line that was dropped or, with none, on what the editor has open. */
export function startBatch(): void {
  const { pipeline, bindings } = useDocument.getState();
  const [slots, slot] = [slotsOf(pipeline, catalogue), batchSlot(pipeline)];
  const used = new Map([...bindings].filter(([name]) => slots.includes(name)));
  try {
    const recipe = replayTargets(pipeline, catalogue, true);
    clearResults();
    controller = new AbortController();
    useBatch.setState({ lines: linesOf(pipeline, slot, used), ran: { pipeline, bindings } });
    runAll(recipe, slot, used).catch(notifyError);
  } catch (error) {
    notifyError(error);
  }
}

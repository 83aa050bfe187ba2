// Sends dropped tables of positions and heights to their slot, and asks when that is in doubt.
import type { InputFile } from "../../data/files.ts";
import { isOfSite, tableSets } from "../../data/namesakes.ts";
import type { Pipeline } from "../../graph/pipeline.ts";
import { readersOf, type SlotReader } from "../../graph/slots.ts";
import { lost } from "../../io/archives/collection.ts";
import { RolesInDoubt } from "../../io/position/columnRoles.ts";
import { samplePositions } from "../../io/position/preview.ts";
import { catalogue } from "../../nodes/index.ts";
import { guessTable, type TableGuess } from "../../replay/sorting.ts";
import { linePaths, tablesNamedAfter } from "../../replay/tables.ts";
import { reveal } from "../editor/canvas.ts";
import { titleOf } from "../editor/nodeText.ts";
import { select, useDocument } from "../state/document.ts";
import { notify } from "../state/notices.ts";
import { bindSlot, bindSlots } from "./binding.ts";
import { namesOf } from "./names.ts";
import { type Answer, ask } from "./question.ts";
import { activeReaders } from "./readers.ts";
import { freeGrid, heightsAfter, withElevationFile, withImportTable } from "./tableNodes.ts";

export interface DroppedTable extends TableGuess {
  /** The table, and its .prj if it has one. */
  readonly set: readonly InputFile[];
}

export function tablesAmong(files: readonly InputFile[]): DroppedTable[] {
  return tableSets(files, ({ name }) => name).flatMap((set) => {
    const guess = guessTable(set[0]);
    return guess ? [{ ...guess, set }] : [];
  });
}

/** Those that a node can read, with its columns. The others are reported. */
export function readableTables({ node }: SlotReader, files: readonly InputFile[]): InputFile[] {
  const report = lost((text) => notify("error", text));
  return tableSets(files, ({ name }) => name).flatMap((set) => {
    try {
      samplePositions(set[0], { columns: node.params.columns as string }, () => {});
      return set;
    } catch (error) {
      // Import table shows the first rows, where the user can say what the columns are.
      return error instanceof RolesInDoubt && node.type === "import-table" ? set : report(error);
    }
  });
}

function addSlot(
  files: readonly InputFile[],
  change: (pipeline: Pipeline) => Pipeline,
  advice?: string,
): void {
  const pipeline = change(useDocument.getState().pipeline);
  const { node, slot } = readersOf(pipeline, catalogue).at(-1) as SlotReader;
  bindSlots(new Map([[slot, files]]), pipeline);
  reveal([node.id]);
  if (advice) notify("info", advice);
}

/** The ways to give a pipeline a slot for these tables. */
function waysForward(tables: readonly DroppedTable[]): Answer[] {
  const { pipeline } = useDocument.getState();
  const files = tables.flatMap(({ set }) => set);
  const after = tables.every(({ hasHeights }) => hasHeights) ? heightsAfter(pipeline) : undefined;
  const grid = tables.every(({ hasPlaces }) => hasPlaces) ? freeGrid(pipeline) : undefined;
  const corrects = pipeline.nodes.some(({ type }) => type === "topographic-correction");
  const advice = corrects ? undefined : "To draw the line under its relief, add a Topographic correction.";
  const ways: (Answer | undefined)[] = [
    after && {
      label: "Use its elevations",
      help: `Adds an Elevation file node after ${titleOf(after)}. Distances stay as they are.`,
      run: () => addSlot(files, (now) => withElevationFile(now, after), advice),
    },
    grid
      ? {
          label: "Use its positions",
          help: "Adds an Import table node that feeds Grid, which gives each trace its coordinates.",
          run: () => addSlot(files, (now) => withImportTable(now, grid)),
        }
      : {
          label: "Add an Import table node",
          help: "You wire it to the step that should take the table.",
          run: () => addSlot(files, withImportTable),
        },
  ];
  return ways.filter((way) => way !== undefined);
}

const slotsFor = (tables: readonly DroppedTable[]): SlotReader[] =>
  activeReaders("tables").filter(
    ({ node }) => node.type !== "elevation-file" || tables.some(({ hasHeights }) => hasHeights),
  );

/** The slot that tables go to without asking, if they are surely tables and only one slot is meant. */
export function slotForTables(
  tables: readonly DroppedTable[],
  lines: readonly InputFile[],
): SlotReader | undefined {
  const files = tables.flatMap(({ set }) => set);
  const readers = slotsFor(tables);
  const selected = readers.filter(({ node }) => useDocument.getState().selected.includes(node.id));
  if (selected.length === 1) return selected[0];
  // It would take the place of the lines' own tables.
  if (isOfSite(files[0].name) && readers.some(({ slot }) => useDocument.getState().bindings.has(slot)))
    return undefined;
  const areSure = tables.every(({ sure }) => sure) || tablesNamedAfter(linePaths(lines), files).length > 0;
  return areSure && readers.length === 1 ? readers[0] : undefined;
}

/** Selects the node that got the file, whose dock has a menu over each column. */
const thenShowingRoles = (answer: Answer, file: InputFile): Answer => ({
  ...answer,
  async run() {
    await answer.run();
    const { pipeline, bindings } = useDocument.getState();
    const reader = readersOf(pipeline, catalogue).find(({ slot }) => bindings.get(slot)?.includes(file));
    if (reader) select([reader.node.id]);
  },
});

export function askAboutTables(tables: readonly DroppedTable[], asRecording?: Answer["run"]): void {
  const files = tables.flatMap(({ set }) => set);
  const readers = slotsFor(tables);
  const toSlots = readers.map(({ node, slot }) => ({
    label: `Put it in the slot “${slot}”`,
    help: `${titleOf(node)} reads it.`,
    run: () => bindSlot(slot, files),
  }));
  const asTable = [
    ...toSlots,
    ...(readers.length === 0 || isOfSite(files[0].name) ? waysForward(tables) : []),
  ];
  const needsRoles = tables.some((table) => table.needsRoles);
  const seems = tables.every(({ sure }) => sure)
    ? "It holds positions, elevations or a coordinate system"
    : needsRoles
      ? "Its columns are not known by name, so it may hold positions, elevations or a few traces. In Import table, you say what each column is"
      : "Its columns have no headings, so it may hold positions, elevations or a waveform";
  ask({
    title: `Where should ${namesOf(files)} go?`,
    text: `${seems}${readers.length === 0 ? ". This pipeline has no slot for such a table" : ""}.`,
    answers: [
      ...(needsRoles ? asTable.map((answer) => thenShowingRoles(answer, files[0])) : asTable),
      ...(asRecording
        ? [{ label: "Open it as a recording", help: "It takes the place of the line.", run: asRecording }]
        : []),
    ],
  });
}

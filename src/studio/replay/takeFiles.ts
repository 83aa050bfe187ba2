import { InputError } from "../../data/errors.ts";
import { extensionOf } from "../../data/files.ts";
import { isFigure } from "../../graph/provenance.ts";
import { checkFolder, isClutter } from "../../io/archives/collection.ts";
import { MAX_POSITION_BYTES } from "../../io/position/readPositions.ts";
import { isSidecar } from "../../io/reading/pairing.ts";
import { catalogue } from "../../nodes/index.ts";
import { companionsFor, folderOf } from "../../replay/companions.ts";
import { recordingFiles } from "../../replay/lines.ts";
import { isReplayRecord } from "../../replay/recordNames.ts";
import { mayBeTable } from "../../replay/sorting.ts";
import { linePaths, tablesNamedAfter } from "../../replay/tables.ts";
import { bindSlot } from "../files/binding.ts";
import type { PickedFile } from "../files/browserFiles.ts";
import { openFiles, readDropped } from "../files/open.ts";
import { activeReaders } from "../files/readers.ts";
import { askAboutTables, slotForTables, tablesAmong } from "../files/tables.ts";
import { useDocument } from "../state/document.ts";
import { dismissAll, notifyError } from "../state/notices.ts";
import { batchSlot, startBatch, useBatch } from "./batch.ts";

const holdsRecipe = ({ name }: PickedFile): boolean =>
  !name.includes("/") && (isFigure(name) || extensionOf(name) === "json");

/** A file that cannot be read shows as that when its turn comes. */
async function readHead({ file }: PickedFile, length: number): Promise<Uint8Array> {
  return new Uint8Array(
    await file
      .slice(0, length)
      .arrayBuffer()
      .catch(() => new ArrayBuffer(0)),
  );
}

/** Sends the tables among dropped files to the recipe's slot for them. Returns the other files. */
async function withoutTables(files: readonly PickedFile[]): Promise<readonly PickedFile[]> {
  const { pipeline } = useDocument.getState();
  if (activeReaders("tables").some(({ slot }) => slot === batchSlot(pipeline))) return files;
  const recorded = files.filter(({ name }) => !mayBeTable(name));
  const hasSlot = activeReaders("tables").length > 0;
  // Without a slot, those beside recordings are named among the strays.
  if (!hasSlot && recorded.length > 0) return files;
  const texts = files.filter(({ name, file }) => mayBeTable(name) && file.size <= MAX_POSITION_BYTES);
  const lines = recorded.length > 0 ? recorded : useBatch.getState().picked;
  const tables = tablesAmong(await readDropped(texts)).filter(
    ({ sure, needsRoles, set }) =>
      sure || (recorded.length > 0 && !needsRoles) || tablesNamedAfter(linePaths(lines), set).length > 0,
  );
  if (tables.length === 0) return files;
  const reader = slotForTables(
    tables.map((table) => ({ ...table, sure: true })),
    [],
  );
  if (reader)
    bindSlot(
      reader.slot,
      tables.flatMap(({ set }) => set),
    );
  else askAboutTables(tables);
  return files.filter(({ name }) => !tables.some(({ set }) => set.some((file) => file.name === name)));
}

async function takeData(dropped: readonly PickedFile[]): Promise<void> {
  const { pipeline } = useDocument.getState();
  const slot = batchSlot(pipeline);
  if (!slot)
    throw new InputError("This recipe reads no file. Open another, or add an Import node in the editor.");
  const [top] = dropped[0].name.split("/");
  checkFolder(top, dropped.length, 0);
  // Header files that come later join their recordings.
  const names = new Set(dropped.map(({ name }) => name));
  const held = dropped.every(({ name }) => isSidecar(name)) ? useBatch.getState().picked : [];
  const all = [...held.filter(({ name }) => !names.has(name)), ...dropped];
  const results = all.filter(({ name, file }) => name.split("/").length > 2 && isReplayRecord(file.name));
  const wanted = all.filter(
    ({ name }) =>
      !isClutter(name.slice(name.indexOf("/") + 1)) &&
      !results.some((each) => name.startsWith(folderOf(each.name))),
  );
  const files = await withoutTables(wanted);
  if (files.length === 0 && wanted.length > 0)
    return useBatch.getState().picked.length > 0 ? startBatch() : undefined;
  let remark: string | null = null;
  const warn = (text: string): void => {
    remark = text;
  };
  const picked = await recordingFiles(top, files, readHead, warn, companionsFor(pipeline, catalogue, slot));
  useBatch.setState({ picked, remark });
  startBatch();
}

/** Opens a recipe among the files, and runs the recordings. */
export async function takeFiles(dropped: readonly PickedFile[]): Promise<void> {
  if (dropped.length === 0) return;
  dismissAll();
  const data = dropped.filter((file) => !holdsRecipe(file));
  await openFiles(dropped.filter(holdsRecipe));
  if (data.length > 0) await takeData(data).catch(notifyError);
}

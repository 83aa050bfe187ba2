import { InputError } from "../../data/errors.ts";
import { extensionOf } from "../../data/files.ts";
import { slotsOf } from "../../graph/pipeline.ts";
import { isFigure } from "../../graph/provenance.ts";
import { checkFolder, isClutter } from "../../io/archives/collection.ts";
import { isSidecar } from "../../io/reading/pairing.ts";
import { catalogue } from "../../nodes/index.ts";
import { companionsFor, folderOf } from "../../replay/companions.ts";
import { recordingFiles } from "../../replay/lines.ts";
import { isReplayRecord } from "../../replay/recordNames.ts";
import type { PickedFile } from "../files/browserFiles.ts";
import { openFiles } from "../files/open.ts";
import { useDocument } from "../state/document.ts";
import { dismissAll, notifyError } from "../state/notices.ts";
import { startBatch, useBatch } from "./batch.ts";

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

async function takeData(dropped: readonly PickedFile[]): Promise<void> {
  const { pipeline } = useDocument.getState();
  const [slot] = slotsOf(pipeline, catalogue);
  if (!slot)
    throw new InputError("This recipe reads no file. Open another, or add an Import node in the editor.");
  const [top] = dropped[0].name.split("/");
  checkFolder(top, dropped.length, 0);
  // Header files that come later join their recordings.
  const names = new Set(dropped.map(({ name }) => name));
  const held = dropped.every(({ name }) => isSidecar(name)) ? useBatch.getState().picked : [];
  const all = [...held.filter(({ name }) => !names.has(name)), ...dropped];
  const results = all.filter(({ name, file }) => name.split("/").length > 2 && isReplayRecord(file.name));
  const files = all.filter(
    ({ name }) =>
      !isClutter(name.slice(name.indexOf("/") + 1)) &&
      !results.some((each) => name.startsWith(folderOf(each.name))),
  );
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

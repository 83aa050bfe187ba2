import { extensionOf, type InputFile, type NamedBytes } from "../../data/files.ts";
import { toInputFile } from "../../data/hash.ts";
import { loadPipeline } from "../../graph/load.ts";
import { checkFolder, isClutter, lost, noRecordings } from "../../io/archives/collection.ts";
import { catalogue } from "../../nodes/index.ts";
import { features } from "../shell/feature.ts";
import { dismissAll, notify } from "../state/notices.ts";
import { whileReading } from "../state/session.ts";
import { noteOriginal } from "../storage/keptFiles.ts";
import { type PickedFile, readPicked } from "./browserFiles.ts";
import { openOnFiles } from "./jobs.ts";
import { placeFiles } from "./placing.ts";
import { forgetQuestions } from "./question.ts";

/** Opens a file that holds a pipeline. False for any other. */
async function openAsPipeline(file: NamedBytes): Promise<boolean> {
  // A figure that lies in a folder of recordings is not what the user asked to open.
  if (file.name.includes("/")) return false;
  for (const [, { open }] of features()) if (await open?.(file)) return true;
  if (extensionOf(file.name) !== "json") return false;
  openOnFiles(loadPipeline(file.bytes, catalogue, file.name));
  return true;
}

/** Reads what was dropped or chosen. A pipeline among it is opened, and the other files are returned. */
export async function readDropped(picked: readonly PickedFile[]): Promise<InputFile[]> {
  const inFolders = picked.filter(({ name }) => name.includes("/"));
  const folder = inFolders.at(0)?.name.split("/")[0];
  if (folder) checkFolder(folder, inFolders.length, 0);
  const wanted = picked.filter(
    ({ name }) => !(name.includes("/") && isClutter(name.slice(name.indexOf("/")))),
  );
  if (folder && wanted.length === 0) throw noRecordings(folder);
  const files: InputFile[] = [];
  for (const each of wanted) {
    const [file] = await readPicked(each).then(
      (read) => [read],
      lost((text) => notify("error", text)),
    );
    if (!file || (await openAsPipeline(file))) continue;
    noteOriginal(file.bytes, each.file);
    files.push(await toInputFile(file));
  }
  return files;
}

/** Opens whatever was dropped or chosen: a pipeline, data, or both. `aimedAt` is the node under the pointer. */
export async function openFiles(picked: readonly PickedFile[], aimedAt?: string): Promise<void> {
  if (picked.length === 0) return;
  dismissAll();
  forgetQuestions();
  await whileReading(async () => {
    const files = await readDropped(picked);
    if (files.length > 0) await placeFiles(files, aimedAt);
  });
}

import { extensionOf, type InputFile, type NamedBytes, naturalOrder } from "../../data/files.ts";
import { toInputFile } from "../../data/hash.ts";
import { addNode } from "../../graph/edits.ts";
import { loadPipeline } from "../../graph/load.ts";
import { definitionOf, type Pipeline, type PipelineNode } from "../../graph/pipeline.ts";
import {
  checkFolder,
  expandArchives,
  isClutter,
  lost,
  noRecordings,
  withoutStrays,
} from "../../io/archives/collection.ts";
import { groupRecordings, isHeaderFile, isSidecar, missingCompanion } from "../../io/reading/pairing.ts";
import { catalogue } from "../../nodes/index.ts";
import { importNode } from "../../nodes/sources/import.ts";
import { caughtFailure } from "../../runtime/strands.ts";
import { editAndSelect } from "../editor/actions.ts";
import { openPipeline, useDocument } from "../state/document.ts";
import { dismissAll, notify, notifyError } from "../state/notices.ts";
import { runtime } from "../state/runtime.ts";
import { bindSlot, useSession } from "../state/session.ts";
import { noteOriginal } from "../storage/keptFiles.ts";
import { type PickedFile, readPicked } from "./browserFiles.ts";

type Opener = (file: NamedBytes) => Promise<boolean>;
const openers: Opener[] = [];

export function addOpener(opener: Opener): void {
  openers.push(opener);
}

async function isTakenByFeature(file: NamedBytes): Promise<boolean> {
  for (const open of openers) if (await open(file)) return true;
  return false;
}

export function slotOf(node: PipelineNode): string | undefined {
  const source = definitionOf(node, catalogue)?.source;
  return source && (node.params[source.slotParam] as string);
}

/** The node that takes the files: the one aimed at, the one selected, or the first Import. Failing that, a new one. */
function receiverOf(aimedAt: string | undefined): { node: PipelineNode; pipeline: Pipeline } {
  const { pipeline, selected } = useDocument.getState();
  const sources = pipeline.nodes.filter(slotOf);
  const waiting = useSession.getState().waiting?.slot;
  const node =
    sources.find(({ id }) => id === aimedAt) ??
    sources.find((each) => slotOf(each) === waiting) ??
    sources.find(({ id, type }) => type === importNode.type && selected.includes(id)) ??
    sources.find(({ type }) => type === importNode.type);
  if (node) return { node, pipeline };
  const added = addNode(pipeline, importNode, [
    Math.min(220, ...pipeline.nodes.map(({ position }) => position[0])) - 220,
    0,
  ]);
  return { node: added.nodes[added.nodes.length - 1], pipeline: added };
}

/** What a source makes of some files. */
async function tryReading(
  pipeline: Pipeline,
  node: PipelineNode,
  files: readonly InputFile[],
): Promise<{ errors: readonly string[]; readsAny: boolean }> {
  const trial = runtime.evaluate(
    pipeline,
    new Map([...useSession.getState().bindings, [slotOf(node) as string, files]]),
  );
  await trial.member(node.id, 0).catch(caughtFailure);
  const runs = trial.derivedByMember(node.id).map((_, run) => trial.status(node.id, run));
  return { errors: trial.status(node.id).errors, readsAny: runs.some(({ failure }) => !failure) };
}

/** The source other than an Import that files are meant for: a selected one, or any in a pipeline with no Import. */
async function otherReaderOf(files: readonly NamedBytes[]): Promise<string | undefined> {
  const { pipeline, selected } = useDocument.getState();
  const hasImport = pipeline.nodes.some(({ type }) => type === importNode.type);
  const others = pipeline.nodes.filter((node) => slotOf(node) && node.type !== importNode.type);
  const chosen = others.filter(({ id }) => selected.includes(id));
  const candidates = chosen.length > 0 || hasImport ? chosen : others;
  if (candidates.length === 0 || files.length === 0 || useSession.getState().waiting) return undefined;
  const hashed = await Promise.all(files.map(toInputFile));
  for (const node of candidates) if ((await tryReading(pipeline, node, hashed)).readsAny) return node.id;
  // None reads them. Unless they are recordings, the first says why.
  return withoutStrays(files, () => {}).length > 0 ? undefined : candidates[0].id;
}

/** Binds files only if some of them can be read, so that a bad file leaves the picture as it was. */
async function bindIfReadable(files: readonly InputFile[], aimedAt: string | undefined): Promise<void> {
  const { node, pipeline } = receiverOf(aimedAt);
  const slot = slotOf(node) as string;
  const { errors, readsAny } = await tryReading(pipeline, node, files);
  if (errors.length > 0) notify("error", errors.slice(0, 5).join("\n"));
  if (!readsAny) return;
  if (!useDocument.getState().pipeline.nodes.some(({ id }) => id === node.id)) {
    editAndSelect((now) => ({ pipeline: addNode(now, importNode, node.position), ids: [node.id] }));
    if (pipeline.nodes.length > 1)
      notify(
        "info",
        "This pipeline had no Import, so one was added. Wire it to the step that should take your data.",
      );
  }
  bindSlot(slot, files);
}

/** Goes on with the waiting files that are complete. */
export async function skipMissing(): Promise<void> {
  const { waiting } = useSession.getState();
  const { node } = receiverOf(undefined);
  useSession.setState({ waiting: null });
  const complete = groupRecordings(waiting?.files ?? []).filter((group) => !missingCompanion(group));
  if (complete.length > 0) await bindIfReadable(complete.flat(), node.id).catch(notifyError);
}

const byName = (a: NamedBytes, b: NamedBytes): number => naturalOrder(a.name, b.name);

function without(files: readonly InputFile[], replaced: readonly InputFile[]): InputFile[] {
  const names = new Set(replaced.map(({ name }) => name));
  return files.filter(({ name }) => !names.has(name));
}

/** A file that was asked for by name goes into the folder of the recording that lacks it. */
function besideCompanion(file: InputFile, held: readonly InputFile[]): InputFile {
  const lacking = groupRecordings(held).find(
    (group) => missingCompanion(group)?.toLowerCase() === file.name.toLowerCase(),
  );
  return lacking ? { ...file, name: lacking[0].name.replace(/[^/]*$/, "") + file.name } : file;
}

/** The recordings among files and in archives. A file that comes alone is never taken for a stray. */
async function recordingsAmong(
  files: readonly NamedBytes[],
  folder: string | undefined,
): Promise<NamedBytes[]> {
  const remarks = {
    warn: (text: string) => notify("info", text),
    fail: (text: string) => notify("error", text),
  };
  const answersRequest = useSession.getState().waiting !== null;
  const kept = folder || (files.length > 1 && !answersRequest) ? withoutStrays(files, remarks.warn) : [];
  if (folder && kept.length === 0) throw noRecordings(folder);
  return expandArchives(kept.length > 0 ? kept : files, remarks);
}

async function openData(fresh: readonly InputFile[], aimedAt: string | undefined): Promise<void> {
  const { node } = receiverOf(aimedAt);
  const { waiting, bindings } = useSession.getState();
  const slot = slotOf(node) as string;
  if (node.type !== importNode.type) return bindIfReadable(fresh.toSorted(byName), node.id);
  // A GPS log or a mark file that comes after its recording joins it.
  const bound = bindings.get(slot) ?? [];
  const joined = [...without(bound, fresh), ...fresh];
  const optional = fresh.every(({ name }) => isSidecar(name) && !isHeaderFile(name));
  if (!waiting && optional && bound.length > 0 && !groupRecordings(joined).some(missingCompanion))
    return bindIfReadable(joined, node.id);

  const held = waiting?.slot === slot ? waiting.files : [];
  const placed = fresh.map((file) => besideCompanion(file, held));
  const files = [...without(held, placed), ...placed].sort(byName);
  const groups = groupRecordings(files);
  const missing = [
    ...new Set(groups.flatMap((group) => (group[0].bytes.length > 0 ? (missingCompanion(group) ?? []) : []))),
  ];
  useSession.setState({
    waiting: missing.length > 0 ? { slot, files, missing } : null,
  });
  if (missing.length === 0) await bindIfReadable(files, node.id);
}

/** Opens whatever was dropped or chosen: a pipeline, recordings, or both. `aimedAt` is the node under the pointer. */
export async function openFiles(picked: readonly PickedFile[], aimedAt?: string): Promise<void> {
  if (picked.length === 0) return;
  dismissAll();
  useSession.setState({ reading: true });
  try {
    const inFolders = picked.filter(({ name }) => name.includes("/"));
    const folder = inFolders.at(0)?.name.split("/")[0];
    if (folder) checkFolder(folder, inFolders.length, 0);
    const files: NamedBytes[] = [];
    for (const each of picked.filter(
      ({ name }) => !(name.includes("/") && isClutter(name.slice(name.indexOf("/")))),
    )) {
      const [file] = await readPicked(each).then(
        (read) => [read],
        lost((text) => notify("error", text)),
      );
      if (file) noteOriginal(file.bytes, each.file);
      // A figure that lies in a folder of recordings is not what the user asked to open.
      if (file && !file.name.includes("/") && (await isTakenByFeature(file))) continue;
      if (file && extensionOf(file.name) === "json")
        openPipeline(loadPipeline(file.bytes, catalogue, file.name));
      else if (file) files.push(file);
    }
    const aimedAtSource = useDocument
      .getState()
      .pipeline.nodes.some((node) => node.id === aimedAt && slotOf(node));
    const target = aimedAtSource ? aimedAt : await otherReaderOf(files);
    const takesRecordings = receiverOf(target).node.type === importNode.type;
    const data: InputFile[] = [];
    for (const file of takesRecordings ? await recordingsAmong(files, folder) : files)
      data.push(await toInputFile(file));
    if (data.length > 0) await openData(data, target);
  } catch (error) {
    notifyError(error);
  } finally {
    useSession.setState({ reading: false });
  }
}

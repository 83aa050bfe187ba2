// Sends each dropped file to the slot that it suits. Only what can be read is bound, so a bad file changes nothing.
import type { InputFile } from "../../data/files.ts";
import { addNode } from "../../graph/edits.ts";
import type { Pipeline } from "../../graph/pipeline.ts";
import { readersOf, type SlotReader, withOwnSlots } from "../../graph/slots.ts";
import { withoutStrays } from "../../io/archives/collection.ts";
import { groupRecordings, missingCompanion } from "../../io/reading/pairing.ts";
import { catalogue, importNode } from "../../nodes/index.ts";
import { mayBeTable } from "../../replay/sorting.ts";
import { reveal } from "../editor/canvas.ts";
import { titleOf } from "../editor/nodeText.ts";
import { select, useDocument } from "../state/document.ts";
import { notify } from "../state/notices.ts";
import { useSession, whileReading } from "../state/session.ts";
import { bindSlots, linesIn } from "./binding.ts";
import { namesOf } from "./names.ts";
import { ask } from "./question.ts";
import { activeReaders, meantOf, tryReading } from "./readers.ts";
import { byName, completed, recordingsAmong } from "./recordings.ts";
import { askAboutTables, type DroppedTable, readableTables, slotForTables, tablesAmong } from "./tables.ts";

const MOST_ERRORS = 5;

/** What one drop will bind, as one undo step. */
type Placed = Map<string, readonly InputFile[]>;

const isRecorded = (files: readonly InputFile[]): boolean =>
  withoutStrays(files, () => {}).some(({ name }) => !mayBeTable(name));

async function isReadable(
  reader: SlotReader,
  files: readonly InputFile[],
  pipeline?: Pipeline,
): Promise<boolean> {
  const { errors, read } = await tryReading(reader, files, pipeline);
  if (errors.length > 0) notify("error", errors.slice(0, MOST_ERRORS).join("\n"));
  return read.length > 0;
}

function askWhichSlot(readers: readonly SlotReader[], files: readonly InputFile[]): void {
  const { bindings } = useDocument.getState();
  ask({
    title: `Where should ${namesOf(groupRecordings(files).map(([first]) => first))} go?`,
    text: "More than one node can read it. To choose without being asked, drop files on a node.",
    answers: readers.map(({ node, slot }) => ({
      label: `Put it in the slot “${slot}”`,
      help: `${titleOf(node)}, which has ${namesOf(bindings.get(slot) ?? [], 1) || "no file"}.`,
      run: () => whileReading(() => placeFiles(files, node.id)),
    })),
  });
}

/** Offers files to the sources that take neither recordings nor tables. Returns those that none of them reads. */
async function offerToOthers(files: readonly InputFile[], placed: Placed): Promise<readonly InputFile[]> {
  const { selected } = useDocument.getState();
  const hasImport = activeReaders("recordings").length > 0;
  const others = activeReaders(undefined);
  const trials: { reader: SlotReader; read: readonly InputFile[] }[] = [];
  let left = files;
  // A source that reads all its files as one can do so only when the others have taken theirs.
  for (let count = 0; left.length > 0 && left.length !== count; ) {
    count = left.length;
    const offered = left;
    for (const reader of others.filter((each) => !trials.some((trial) => trial.reader === each))) {
      const { read } = await tryReading(reader, offered);
      if (read.length > 0) trials.push({ reader, read });
      left = left.filter((file) => !read.includes(file));
    }
  }
  const taken = new Set<InputFile>();
  for (const { read } of trials.toSorted((a, b) => b.read.length - a.read.length)) {
    if (read.some((file) => taken.has(file))) continue;
    for (const file of read) taken.add(file);
    const rivals = trials
      .filter((trial) => read.every((file) => trial.read.includes(file)))
      .map(({ reader }) => reader);
    const reader = meantOf(rivals);
    if (reader) placed.set(reader.slot, read);
    else askWhichSlot(rivals, read);
  }
  left = files.filter((file) => !taken.has(file));
  const blamed =
    others.find(({ node }) => selected.includes(node.id)) ?? (hasImport ? undefined : others.at(0));
  if (!blamed || left.length === 0 || withoutStrays(left, () => {}).length > 0) return left;
  await isReadable(blamed, left);
  return [];
}

function withImport(pipeline: Pipeline): Pipeline {
  const left = Math.min(220, ...pipeline.nodes.map(({ position }) => position[0])) - 220;
  const added = addNode(pipeline, importNode, [left, 0]);
  return withOwnSlots(added, pipeline, catalogue);
}

/** Recordings for an Import, which is added if there is none. `beside` are tables that came with them. */
async function placeRecordings(
  dropped: readonly InputFile[],
  aimed: SlotReader | undefined,
  beside: readonly InputFile[],
  placed: Placed,
): Promise<{ isPlaced: boolean; needsImport?: boolean }> {
  const { waiting } = useSession.getState();
  const readers = activeReaders("recordings");
  const chosen = aimed ?? readers.find(({ slot }) => slot === waiting?.slot) ?? meantOf(readers);
  if (!chosen && readers.length > 0) {
    askWhichSlot(readers, [...dropped, ...beside]);
    return { isPlaced: false };
  }
  const { pipeline, bindings } = useDocument.getState();
  const tried = chosen ? pipeline : withImport(pipeline);
  const reader = chosen ?? (readersOf(tried, catalogue).at(-1) as SlotReader);
  const { slot } = reader;
  const fresh = await recordingsAmong(dropped, waiting !== null);
  const { files, missing } = completed(
    fresh,
    bindings.get(slot) ?? [],
    waiting?.slot === slot ? waiting.files : [],
  );
  useSession.setState({ waiting: missing.length > 0 ? { slot, files, missing, tables: beside } : null });
  const isPlaced = missing.length === 0 && (await isReadable(reader, files, tried));
  if (isPlaced) placed.set(slot, files);
  return { isPlaced, needsImport: isPlaced && !chosen };
}

function commit(placed: Placed, needsImport: boolean): void {
  const before = useDocument.getState().pipeline;
  const pipeline = needsImport ? withImport(before) : before;
  if (placed.size > 0) bindSlots(placed, pipeline);
  if (!needsImport) return;
  const { id } = pipeline.nodes[pipeline.nodes.length - 1];
  select([id]);
  reveal([id]);
  if (before.nodes.length > 0)
    notify(
      "info",
      "This pipeline had no Import, so one was added. Wire it to the step that should take your data.",
    );
}

/** The tables among files. Bare columns count only if nothing says that they are waveforms. */
function tablesToSort(files: readonly InputFile[], aimed: SlotReader | undefined): DroppedTable[] {
  const tables = tablesAmong(files);
  if (isRecorded(files))
    return tables.filter(({ needsRoles }) => !needsRoles).map((table) => ({ ...table, sure: true }));
  const sure = tables.filter((table) => table.sure);
  return aimed || tables.flatMap(({ set }) => set).length < files.length ? sure : tables;
}

/** `aimedAt` is the node that they were dropped on. With `asRecordings`, none is taken for a table. */
export async function placeFiles(
  dropped: readonly InputFile[],
  aimedAt?: string,
  asRecordings = false,
): Promise<void> {
  const { pipeline, job, selected } = useDocument.getState();
  const { waiting } = useSession.getState();
  const aimed = readersOf(pipeline, catalogue).find(({ node }) => node.id === aimedAt);
  const placed: Placed = new Map();
  let files: readonly InputFile[] = [...dropped, ...(waiting?.tables ?? [])].sort(byName);

  if (aimed && aimed.source.holds !== "recordings") {
    const isTables = aimed.source.holds === "tables";
    const lines = isTables && isRecorded(files) ? withoutStrays(files, () => {}) : [];
    const own = files.filter((file) => !lines.includes(file));
    const good = isTables ? readableTables(aimed, own) : (await isReadable(aimed, own)) ? own : [];
    if (good.length > 0) placed.set(aimed.slot, good);
    files = lines;
  } else if (!aimed && !waiting && !asRecordings) {
    const meant = meantOf(activeReaders("recordings"));
    const isOtherSelected = activeReaders(undefined).some(({ node }) => selected.includes(node.id));
    const isForImport =
      meant &&
      !isOtherSelected &&
      activeReaders(undefined).length > 0 &&
      (isRecorded(files) || selected.includes(meant.node.id));
    const lines = isForImport ? (await tryReading(meant, files)).read : [];
    files = [
      ...lines,
      ...(await offerToOthers(
        files.filter((file) => !lines.includes(file)),
        placed,
      )),
    ];
  }

  const tables = asRecordings ? [] : tablesToSort(files, aimed);
  const beside = tables.flatMap(({ set }) => set);
  const rest = files.filter((file) => !beside.includes(file));
  const hasLines = rest.length > 0 && (tables.length === 0 || withoutStrays(rest, () => {}).length > 0);
  const { isPlaced, needsImport = false } = hasLines
    ? await placeRecordings(rest, aimed?.source.holds === "recordings" ? aimed : undefined, beside, placed)
    : { isPlaced: true };
  // Another job was opened while these files were being read.
  if (useDocument.getState().job !== job) return;
  if (!hasLines && rest.length > 0)
    notify("info", `Left out, as neither a recording nor a table: ${namesOf(rest)}.`);

  // A table must not go to the old line when the one that it came with is not opened.
  const goOn = isPlaced && tables.length > 0;
  const lines = linesIn(pipeline, new Map([...useDocument.getState().bindings, ...placed]));
  const reader = goOn ? slotForTables(tables, lines) : undefined;
  if (reader) {
    placed.set(reader.slot, beside);
    notify("info", `${namesOf(beside)} went to ${titleOf(reader.node)}, in the slot "${reader.slot}".`);
  }
  commit(placed, needsImport);
  if (goOn && !reader)
    askAboutTables(
      tables,
      hasLines ? undefined : () => whileReading(() => placeFiles(beside, aimedAt, true)),
    );
}

/** Goes on with the waiting files that are complete. */
export async function skipMissing(): Promise<void> {
  const { waiting } = useSession.getState();
  useSession.setState({ waiting: null });
  const complete = groupRecordings(waiting?.files ?? []).filter((group) => !missingCompanion(group));
  const reader = activeReaders("recordings").find(({ slot }) => slot === waiting?.slot);
  if (waiting && complete.length > 0)
    await whileReading(() => placeFiles([...complete.flat(), ...waiting.tables], reader?.node.id));
}

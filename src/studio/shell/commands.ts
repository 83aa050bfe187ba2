// Every command once. The keys, the command palette, the context menu and the sheet of shortcuts all come from here.
import { findAnnotation, findGroup } from "../../graph/groups.ts";
import { findNode, type Group, type Position } from "../../graph/pipeline.ts";
import { toggleBefore } from "../dock/before.ts";
import {
  addFrame,
  addNote,
  deleteSelection,
  duplicateSelection,
  groupSelection,
  leaveGroup,
  openItem,
  selectAll,
  tidyUp,
  toggleBypass,
  ungroupAndSelect,
} from "../editor/actions.ts";
import { addables } from "../editor/addable.ts";
import { addNearby, choicesOf, searchNext } from "../editor/adding.ts";
import { toggleMinimap } from "../editor/CanvasControls.tsx";
import { fitView, focusCanvas, reveal } from "../editor/canvas.ts";
import { copyFromMenu, pasteFromMenu } from "../editor/clipboard.ts";
import { titleOf } from "../editor/nodeText.ts";
import { inOrderOfUse } from "../editor/offer.ts";
import { chooseFiles } from "../files/browserFiles.ts";
import { openOnFiles } from "../files/jobs.ts";
import { openFiles } from "../files/open.ts";
import { downloadPipeline } from "../files/save.ts";
import {
  EMPTY_PIPELINE,
  openPipeline,
  redo,
  STANDARD_PIPELINE,
  select,
  undo,
  useDocument,
} from "../state/document.ts";
import { useSession } from "../state/session.ts";
import { toggleTheme } from "../state/theme.ts";
import { keepInLibrary } from "../storage/library.ts";
import { type Choice, showDialog } from "./dialogs.ts";
import { features } from "./feature.ts";

export interface ShellCommand {
  readonly title: string;
  readonly category: "Add" | "Selection" | "Groups" | "View" | "Pipeline";
  readonly keys?: string;
  /** Its keys work outside the graph too. */
  readonly anywhere?: boolean;
  /** Whether there is anything for it to work on. */
  applies?(this: void): boolean;
  /** `at` is where the context menu was opened. */
  run(this: void, at?: Position): void;
}

const now = useDocument.getState;
const hasSelection = (): boolean => now().selected.length > 0;
const hasCards = (): boolean => now().selected.some((id) => !findAnnotation(now().pipeline, id));
const selectedGroup = (): Group | undefined =>
  now().selected.length === 1 ? findGroup(now().pipeline, now().selected[0]) : undefined;
const isGroup = (): boolean => selectedGroup() !== undefined;

function editSelected(): void {
  const [id] = now().selected;
  if (!findNode(now().pipeline, id)) return openItem(id);
  const find = (selector: string): HTMLElement | null => document.querySelector(`.inspector ${selector}`);
  (find("[data-param] :is(input, select)") ?? find("input"))?.focus();
}

function stepBack(): void {
  if (useSession.getState().picking) useSession.setState({ picking: null });
  else if (hasSelection() || now().selectedWires.length > 0) select([]);
  else leaveGroup();
}

export const openData = (): void => void chooseFiles({ multiple: true }).then(openFiles);
export const openFolder = (): void => void chooseFiles({ webkitdirectory: true }).then(openFiles);
export const openPipelineFile = (): void =>
  void chooseFiles({ accept: ".json,.zip,.png,.svg" }).then(openFiles);

export const COMMANDS: readonly ShellCommand[] = [
  { category: "Add", title: "Add a node to the chain", keys: "A", run: (at) => searchNext(true, at) },
  {
    category: "Add",
    title: "Start a branch",
    keys: "Shift+A",
    applies: hasCards,
    run: (at) => searchNext(false, at),
  },
  { category: "Add", title: "Add a note", keys: "N", run: addNote },
  { category: "Add", title: "Add a frame", keys: "Shift+F", run: addFrame },
  { category: "Add", title: "Paste", keys: "Ctrl+V", run: pasteFromMenu },

  {
    category: "Groups",
    title: "Group the selection",
    keys: "Ctrl+G",
    applies: hasCards,
    run: groupSelection,
  },
  {
    category: "Groups",
    title: "Ungroup",
    keys: "Ctrl+Shift+G",
    applies: isGroup,
    run: () => ungroupAndSelect(now().selected[0]),
  },
  {
    category: "Groups",
    title: "Keep the group in my library",
    applies: isGroup,
    run: () => keepInLibrary(now().pipeline, selectedGroup() as Group),
  },
  { category: "Groups", title: "Leave the group", applies: () => now().scope !== null, run: leaveGroup },

  {
    category: "Selection",
    title: "Open or edit",
    keys: "Enter",
    applies: () => now().selected.length === 1,
    run: editSelected,
  },
  {
    category: "Selection",
    title: "Bypass",
    keys: "B",
    anywhere: true,
    applies: hasCards,
    run: () => toggleBypass(now().selected),
  },
  {
    category: "Selection",
    title: "Duplicate",
    keys: "Ctrl+D",
    applies: hasSelection,
    run: duplicateSelection,
  },
  { category: "Selection", title: "Copy", keys: "Ctrl+C", applies: hasSelection, run: () => copyFromMenu() },
  {
    category: "Selection",
    title: "Cut",
    keys: "Ctrl+X",
    applies: hasSelection,
    run: () => copyFromMenu(deleteSelection),
  },
  {
    category: "Selection",
    title: "Delete",
    keys: "Delete",
    applies: () => hasSelection() || now().selectedWires.length > 0,
    run: () => deleteSelection(),
  },
  {
    category: "Selection",
    title: "Delete and leave the gap",
    keys: "Shift+Delete",
    applies: hasCards,
    run: () => deleteSelection(false),
  },
  { category: "Selection", title: "Select all", keys: "Ctrl+A", run: selectAll },
  { category: "Selection", title: "Lay out", keys: "L", run: () => void tidyUp() },

  { category: "View", title: "Deselect, or leave the group", keys: "Esc", anywhere: true, run: stepBack },
  { category: "View", title: "Fit the view", keys: "F", run: () => fitView() },
  {
    category: "View",
    title: "Zoom to the selection",
    keys: "Z",
    applies: hasSelection,
    run: () => fitView(now().selected),
  },
  { category: "View", title: "Show or hide the minimap", keys: "M", run: toggleMinimap },
  {
    category: "View",
    title: "Flip between input and result",
    keys: "C",
    anywhere: true,
    applies: hasCards,
    run: toggleBefore,
  },
  {
    category: "View",
    title: "Search the palette",
    keys: "/",
    anywhere: true,
    run: () => document.getElementById("palette-search")?.focus(),
  },
  { category: "View", title: "Switch between light and dark", run: toggleTheme },
  { category: "View", title: "Command palette", keys: "Ctrl+K", anywhere: true, run: showCommandPalette },
  {
    category: "View",
    title: "Shortcuts",
    keys: "?",
    anywhere: true,
    run: () => showDialog({ kind: "shortcuts" }),
  },

  { category: "Pipeline", title: "Undo", keys: "Ctrl+Z", anywhere: true, run: undo },
  { category: "Pipeline", title: "Redo", keys: "Ctrl+Shift+Z", anywhere: true, run: redo },
  { category: "Pipeline", title: "Open data", keys: "Ctrl+O", anywhere: true, run: openData },
  { category: "Pipeline", title: "Open a folder", run: openFolder },
  { category: "Pipeline", title: "Open a pipeline", run: openPipelineFile },
  { category: "Pipeline", title: "Save the pipeline", keys: "Ctrl+S", anywhere: true, run: downloadPipeline },
  {
    category: "Pipeline",
    title: "Gallery of recipes and recent work",
    keys: "G",
    run: () => showDialog({ kind: "gallery" }),
  },
  { category: "Pipeline", title: "New, empty pipeline", run: () => openPipeline(EMPTY_PIPELINE) },
  {
    category: "Pipeline",
    title: "Start again from the standard pipeline",
    run: () => openOnFiles(STANDARD_PIPELINE),
  },
];

function onOffer(commands: readonly ShellCommand[], at?: Position): Choice[] {
  return commands
    .filter(({ applies }) => applies?.() ?? true)
    .map(({ title, category, keys, run }) => ({ key: title, title, category, keys, run: () => run(at) }));
}

export function showContextMenu(at: Position): void {
  const onCanvas = COMMANDS.filter(({ category }) => ["Add", "Groups", "Selection"].includes(category));
  // What concerns the selection comes first.
  const ordered = onCanvas.toSorted((a, b) => Number(!a.applies) - Number(!b.applies));
  showDialog({ kind: "picker", label: "Commands", at, choices: onOffer(ordered, at) });
}

function goTo(id: string): void {
  select([id]);
  reveal([id]);
  focusCanvas();
}

export function showCommandPalette(): void {
  const { nodes, groups = [] } = now().pipeline;
  const ofFeatures = features().flatMap(([, { commands = [] }]) => commands);
  const places = [...nodes.map((node) => ({ id: node.id, title: titleOf(node) })), ...groups];
  const choices: Choice[] = [
    ...onOffer(COMMANDS.filter(({ run }) => run !== showCommandPalette)),
    ...ofFeatures.map(({ label, run }) => ({ key: label, title: label, run })),
    ...places.map(({ id, title }) => ({
      key: `go to ${id}`,
      title: `Go to ${title}`,
      category: id,
      run: () => goTo(id),
    })),
    ...choicesOf(inOrderOfUse(addables()), addNearby).map((choice) => ({
      ...choice,
      key: `new ${choice.key}`,
      title: `Add ${choice.title}`,
    })),
  ];
  showDialog({ kind: "picker", label: "Type a command or a node", choices });
}

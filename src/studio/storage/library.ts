// The personal library: each group is a pipeline file in local storage, under its title.
import { create } from "zustand";
import { fragmentOf } from "../../graph/fragment.ts";
import { loadPipeline } from "../../graph/load.ts";
import type { Group, Pipeline } from "../../graph/pipeline.ts";
import { savePipeline } from "../../graph/save.ts";
import { catalogue } from "../../nodes/index.ts";
import { downloadAsFile } from "../files/save.ts";
import { notify } from "../state/notices.ts";
import { FULL_OR_BLOCKED, storedUnder } from "./local.ts";

const PREFIX = "groundwire.library.";

export interface LibraryEntry {
  readonly title: string;
  /** A pipeline of that one group. */
  readonly fragment: Pipeline;
}

export const useLibrary = create<{ entries: readonly LibraryEntry[] }>(() => ({ entries: [] }));

function refresh(): void {
  const entries = storedUnder(PREFIX).flatMap(([title, text]) => {
    try {
      return [{ title, fragment: loadPipeline(text, catalogue) }];
    } catch {
      // A newer version wrote it, and still finds it there.
      return [];
    }
  });
  useLibrary.setState({ entries: entries.sort((a, b) => a.title.localeCompare(b.title)) });
}

export function startLibrary(): void {
  refresh();
  window.addEventListener("storage", ({ key }) => (key === null || key.startsWith(PREFIX)) && refresh());
}

function store({ title, fragment }: LibraryEntry): boolean {
  try {
    localStorage.setItem(PREFIX + title, savePipeline(fragment));
    refresh();
    return true;
  } catch {
    const run = (): void => downloadAsFile(fragment);
    notify("error", `${FULL_OR_BLOCKED}, so "${title}" is not in your library.`, {
      label: "Download it",
      run,
    });
    return false;
  }
}

/** It replaces an entry of the same title, and offers to put that back. */
export function keepInLibrary(pipeline: Pipeline, { id, title, description }: Group): void {
  const old = useLibrary.getState().entries.find((entry) => entry.title === title);
  if (!store({ title, fragment: { ...fragmentOf(pipeline, [id]), title, description } })) return;
  if (old)
    notify("info", `Replaced "${title}" in your library.`, {
      label: "Put the old one back",
      run: () => store(old),
    });
  else notify("info", `"${title}" is now under My groups in the palette, for every pipeline.`);
}

export function removeFromLibrary(entry: LibraryEntry): void {
  localStorage.removeItem(PREFIX + entry.title);
  refresh();
  notify("info", `Removed "${entry.title}" from your library.`, {
    label: "Put it back",
    run: () => store(entry),
  });
}

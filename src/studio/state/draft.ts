import { messageOf } from "../../data/errors.ts";
import { loadPipeline } from "../../graph/load.ts";
import { savePipeline } from "../../graph/save.ts";
import { catalogue } from "../../nodes/index.ts";
import { useDocument } from "./document.ts";
import { notify } from "./notices.ts";

/** The draft is an ordinary pipeline file, so it migrates like one. */
const DRAFT_KEY = "groundwire.draft";
const UNREADABLE_KEY = "groundwire.draft.unreadable";
const SAVE_DELAY_MS = 250;

let timer: number | undefined;
let warned = false;

function withStorage(action: (storage: Storage) => void): void {
  try {
    action(localStorage);
  } catch {
    if (!warned)
      notify(
        "error",
        "The browser's storage is full or blocked, so the draft is not being kept. Use Save to keep your work.",
      );
    warned = true;
  }
}

function flush(): void {
  if (timer === undefined) return;
  clearTimeout(timer);
  timer = undefined;
  withStorage((storage) => storage.setItem(DRAFT_KEY, savePipeline(useDocument.getState().pipeline)));
}

/** Opens the draft of the last visit, if there is one, and keeps it up to date from now on. */
export function restoreDraft(): void {
  withStorage((storage) => {
    const text = storage.getItem(DRAFT_KEY);
    if (text === null) return;
    try {
      useDocument.setState({ pipeline: loadPipeline(text, catalogue, "The saved draft") });
    } catch (error) {
      storage.setItem(UNREADABLE_KEY, text);
      notify("error", `${messageOf(error)}\nIt is kept in the browser's local storage as ${UNREADABLE_KEY}.`);
    }
  });
  useDocument.subscribe((now, before) => {
    if (now.pipeline !== before.pipeline) timer ??= window.setTimeout(flush, SAVE_DELAY_MS);
  });
  window.addEventListener("pagehide", flush);
  document.addEventListener("visibilitychange", flush);
}

import { create } from "zustand";
import type { InputFile } from "../../data/files.ts";
import { DEFAULT_DISPLAY, type Display } from "../../figures/sectionFrame.ts";
import { useDocument } from "./document.ts";
import { notifyError } from "./notices.ts";

/** What belongs to this visit, and not to the pipeline. */
interface SessionState {
  /** Which member of a survey is on show. */
  readonly member: number;
  /** For nodes that are not viewers, which have their own. */
  readonly display: Display;
  /** The dock shows the selected node's input in place of its result. */
  readonly before: boolean;
  /** For figures saved or printed from the dock. */
  readonly figure: Readonly<{ title: string; widthMm: number; heightMm: number; dpi: number }>;
  /** The parameter that the next click in the dock sets. */
  readonly picking: { readonly node: string; readonly param: string } | null;
  /** Dropped files that wait for the companions named in `missing`. */
  readonly waiting: {
    readonly slot: string;
    readonly files: readonly InputFile[];
    readonly missing: readonly string[];
    /** Tables that came with them. */
    readonly tables: readonly InputFile[];
  } | null;
  readonly reading: boolean;
}

export const useSession = create<SessionState>(() => ({
  member: 0,
  display: DEFAULT_DISPLAY,
  before: false,
  figure: { title: "", widthMm: 240, heightMm: 120, dpi: 300 },
  picking: null,
  waiting: null,
  reading: false,
}));

useDocument.subscribe(({ bindings, job }, before) => {
  if (job !== before.job) useSession.setState({ member: 0, waiting: null, picking: null });
  else if (bindings !== before.bindings) useSession.setState({ member: 0 });
});

let readers = 0;

/** Shows that files are being read. A failure becomes a notice. */
export async function whileReading(read: () => Promise<void>): Promise<void> {
  useSession.setState({ reading: ++readers > 0 });
  await read().catch(notifyError);
  useSession.setState({ reading: --readers > 0 });
}

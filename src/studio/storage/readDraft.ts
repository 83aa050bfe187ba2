// Gets a stored draft's pipeline and files back, and tells the user what cannot be.
import { messageOf } from "../../data/errors.ts";
import { loadPipeline } from "../../graph/load.ts";
import type { Pipeline } from "../../graph/pipeline.ts";
import { encodeText } from "../../io/bytes/text.ts";
import { catalogue } from "../../nodes/index.ts";
import type { Bindings } from "../../runtime/planner.ts";
import { download } from "../files/browserFiles.ts";
import { namesOf } from "../files/names.ts";
import { fileNameFor } from "../files/save.ts";
import { notify } from "../state/notices.ts";
import type { Draft } from "./drafts.ts";
import { filesOf } from "./keptFiles.ts";

/** As it is stored, even if this version cannot read it. */
export function downloadDraft({ title, pipeline }: Draft): void {
  download({ name: fileNameFor(title), bytes: encodeText(pipeline) });
}

/** Those that the browser still holds. */
export async function filesOrNotice(draft: Draft): Promise<Bindings> {
  const { bindings, missing } = await filesOf(draft);
  if (missing.length > 0) {
    const names = namesOf(missing.map((name) => ({ name })));
    notify(
      "error",
      `The browser no longer holds the data of this draft, so it is not what is on show. Open ${names} again.`,
    );
  }
  return bindings;
}

/** Undefined for one that cannot be read, which is left as it is. */
export function pipelineOf(draft: Draft): Pipeline | undefined {
  try {
    return loadPipeline(draft.pipeline, catalogue, "The saved draft");
  } catch (error) {
    const run = (): void => downloadDraft(draft);
    notify("error", `${messageOf(error)}\nIt is kept as it is, under Recent work in the Gallery.`, {
      label: "Download it",
      run,
    });
    return undefined;
  }
}

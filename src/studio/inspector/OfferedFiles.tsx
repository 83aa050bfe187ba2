import type { ReactNode } from "react";
import { hasLesson } from "../../graph/lesson/read.ts";
import { slotsOf } from "../../graph/pipeline.ts";
import { groupRecordings } from "../../io/reading/pairing.ts";
import { catalogue } from "../../nodes/index.ts";
import { carriedTo, takeOffered } from "../files/jobs.ts";
import { namesOf } from "../files/names.ts";
import { useDocument } from "../state/document.ts";
import "./slotFiles.css";

/** While a pipeline shows its example: the way to the user's own data. */
export function OfferedFiles(): ReactNode {
  const pipeline = useDocument((state) => state.pipeline);
  const bindings = useDocument((state) => state.bindings);
  const offered = useDocument((state) => state.offered);
  const slots = slotsOf(pipeline, catalogue);
  if (slots.length === 0 || slots.some((slot) => bindings.has(slot))) return null;
  const files = offered && !hasLesson(pipeline) ? [...carriedTo(pipeline, offered).values()].flat() : [];
  if (files.length === 0)
    return (
      <p className="remark info">
        No recording is open. Drop your own on the window: it stays on this computer.
      </p>
    );
  return (
    <div className="remark info offered-files">
      <p>
        This is the pipeline's own example. You had{" "}
        {namesOf(
          groupRecordings(files).map(([first]) => first),
          2,
        )}{" "}
        open.
      </p>
      <button type="button" className="primary" onClick={takeOffered}>
        Use my open files
      </button>
    </div>
  );
}

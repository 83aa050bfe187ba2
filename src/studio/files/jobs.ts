// Which files a pipeline opens on.
import { hasLesson, lessonIn } from "../../graph/lesson/read.ts";
import { type Pipeline, slotsOf } from "../../graph/pipeline.ts";
import { slotsHolding } from "../../graph/slots.ts";
import { catalogue } from "../../nodes/index.ts";
import type { Bindings } from "../../runtime/planner.ts";
import { editWork, openPipeline, useDocument } from "../state/document.ts";
import type { Work } from "../state/history.ts";

/** The files that another pipeline can take over: slot by slot, and the recordings even if its slot has another name. */
export function carriedTo(pipeline: Pipeline, from: Work): Bindings {
  const slots = slotsOf(pipeline, catalogue);
  const carried = new Map([...from.bindings].filter(([slot]) => slots.includes(slot)));
  const takers = slotsHolding(pipeline, catalogue, "recordings");
  const [lines] = slotsHolding(from.pipeline, catalogue, "recordings").flatMap((slot) => {
    const files = from.bindings.get(slot);
    return files ? [files] : [];
  });
  if (lines && takers.length > 0 && !takers.some((slot) => carried.has(slot))) carried.set(takers[0], lines);
  return carried;
}

/** The open files that are the very ones which a lesson was written on. */
export function lessonFiles(pipeline: Pipeline): Bindings {
  const noted = (hasLesson(pipeline) && lessonIn(pipeline)?.data) || [];
  const isNoted = (slot: string, sha256: string): boolean =>
    noted.some((each) => each.slot === slot && each.sha256 === sha256);
  const open = [...useDocument.getState().bindings];
  return new Map(open.filter(([slot, files]) => files.every(({ sha256 }) => isNoted(slot, sha256))));
}

/** For a pipeline that the user brings to their data. A lesson has data of its own. */
export function openOnFiles(pipeline: Pipeline): void {
  openPipeline(
    pipeline,
    hasLesson(pipeline) ? lessonFiles(pipeline) : carriedTo(pipeline, useDocument.getState()),
  );
}

export function takeOffered(): void {
  const { pipeline, offered } = useDocument.getState();
  if (offered) editWork({ pipeline, bindings: carriedTo(pipeline, offered) });
}

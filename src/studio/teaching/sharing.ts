import { InputError } from "../../data/errors.ts";
import { type InputFile, type NamedBytes } from "../../data/files.ts";
import { toInputFile } from "../../data/hash.ts";
import { hasLesson, readLesson, withLesson } from "../../graph/lesson/read.ts";
import { withSetting } from "../../graph/lesson/settings.ts";
import { startOf } from "../../graph/lesson/start.ts";
import { loadPipeline, MAX_PIPELINE_BYTES } from "../../graph/load.ts";
import { type Pipeline, slotsOf } from "../../graph/pipeline.ts";
import { savePipeline } from "../../graph/save.ts";
import { packBundle, unpackBundle } from "../../io/archives/bundle.ts";
import { packLink, unpackLink } from "../../io/archives/link.ts";
import { encodeText } from "../../io/bytes/text.ts";
import { catalogue } from "../../nodes/index.ts";
import type { Bindings } from "../../runtime/planner.ts";
import { download } from "../files/browserFiles.ts";
import { fileStem } from "../files/fileStem.ts";
import { lessonFiles } from "../files/jobs.ts";
import { editWork, openPipeline, useDocument } from "../state/document.ts";
import { notifyError } from "../state/notices.ts";
import { useLesson } from "./playing.ts";
import { progressKey } from "./progress.ts";

/** The files that a pipeline's slots hold now. */
export function boundFiles(pipeline: Pipeline): Map<string, readonly InputFile[]> {
  const slots = slotsOf(pipeline, catalogue);
  return new Map(
    [...useDocument.getState().bindings].filter(([slot, { length }]) => slots.includes(slot) && length),
  );
}

/** A lesson that is being written takes note of its files, so that a student who lacks them can be told. */
export function withDataNoted(pipeline: Pipeline): Pipeline {
  const lesson = readLesson(pipeline, catalogue);
  const bound = boundFiles(pipeline);
  const slots = slotsOf(pipeline, catalogue);
  const data = [
    ...(lesson.data ?? []).filter(({ slot }) => slots.includes(slot) && !bound.has(slot)),
    ...[...bound].flatMap(([slot, files]) => files.map(({ name, sha256 }) => ({ slot, name, sha256 }))),
  ];
  return withLesson(pipeline, { ...lesson, data: data.length > 0 ? data : undefined });
}

/** What is shared: of a lesson its start, without anyone's answers or changes. */
export function toShare(): Pipeline {
  const { pipeline } = useDocument.getState();
  return useLesson.getState().writing === null ? startOf(pipeline, catalogue) : withDataNoted(pipeline);
}

export async function linkTo(pipeline: Pipeline): Promise<string> {
  const text = savePipeline(pipeline);
  const course = hasLesson(pipeline) ? (await import("./bundled.ts")).COURSE : [];
  const number = [...course].find(([, each]) => savePipeline(each) === text)?.[0];
  const fragment = number === undefined ? `pipeline=${packLink(encodeText(text))}` : `lesson=${number}`;
  return `${location.origin}${location.pathname}#${fragment}`;
}

export function downloadShared(pipeline: Pipeline, as: "file" | "bundle"): void {
  const [stem, bytes] = [fileStem(pipeline.title), encodeText(savePipeline(pipeline))];
  if (as === "file") download({ name: `${stem}.json`, bytes });
  else download({ name: `${stem}.zip`, bytes: packBundle({ pipeline: bytes, files: boundFiles(pipeline) }) });
}

/** Opens it on its own data. The lesson that is already being played keeps the student's changes. */
export function openShared(pipeline: Pipeline, bindings: Bindings = lessonFiles(pipeline)): void {
  if (hasLesson(pipeline) && useLesson.getState().play?.key === progressKey(pipeline))
    editWork({ pipeline: useDocument.getState().pipeline, bindings });
  else openPipeline(pipeline, bindings);
}

/** Nothing changes until all of the bundle has been read. */
export async function openBundle(file: NamedBytes): Promise<boolean> {
  const bundle = await unpackBundle(file, MAX_PIPELINE_BYTES);
  if (!bundle) return false;
  const pipeline = loadPipeline(bundle.pipeline, catalogue, file.name);
  const bindings = new Map<string, InputFile[]>();
  for (const [slot, files] of bundle.files) bindings.set(slot, await Promise.all(files.map(toInputFile)));
  openShared(pipeline, bindings.size > 0 ? bindings : undefined);
  return true;
}

async function courseLesson(number: string): Promise<Pipeline> {
  const { COURSE } = await import("./bundled.ts");
  const found = COURSE.get(Number(number));
  if (found) return found;
  throw new InputError(
    `The link asks for lesson "${number.slice(0, 20)}", and the course has 1 to ${COURSE.size}. Choose one under Lessons.`,
  );
}

/** With `seed`, the whole class gets the same ground. */
function withFixedSeed(pipeline: Pipeline, seed: string | null): Pipeline {
  if (seed === null) return pipeline;
  const lesson = hasLesson(pipeline) ? readLesson(pipeline, catalogue, "the link") : undefined;
  if (!lesson?.seed)
    throw new InputError("The link gives a seed, but its lesson has none. Take &seed= off it.");
  const value = /^\d+$/.test(seed) ? Number(seed) : seed;
  return withLesson(withSetting(pipeline, catalogue, lesson.seed, value), { ...lesson, seed: undefined });
}

/** Opens what the address holds, and takes it off, so that a reload comes back to the work and not to the link. */
export async function openFragment(): Promise<void> {
  const fields = new URLSearchParams(location.hash.slice(1));
  const [number, packed] = [fields.get("lesson"), fields.get("pipeline")];
  if (number === null && packed === null) return;
  try {
    const pipeline =
      packed === null
        ? await courseLesson(number ?? "")
        : loadPipeline(await unpackLink(packed, MAX_PIPELINE_BYTES), catalogue, "The link");
    openShared(withFixedSeed(pipeline, fields.get("seed")));
  } catch (error) {
    notifyError(error);
  }
  history.replaceState(null, "", location.pathname + location.search);
}

import { InputError } from "../../data/errors.ts";
import { paramFault } from "../checkParam.ts";
import { type Catalogue, own } from "../node.ts";
import { definitionOf, findNode, type Pipeline, splitReference } from "../pipeline.ts";
import { type Check, LESSON_VERSION, type Lesson, lessonSchema, type Reading, type Step } from "./schema.ts";
import { specOf } from "./settings.ts";

const MOST_SHOWN = 8;

type Fault = string | null;

export const hasLesson = (pipeline: Pipeline): boolean => pipeline.extra?.lesson !== undefined;

export function withLesson(pipeline: Pipeline, lesson: Lesson | undefined): Pipeline {
  const { lesson: _lesson, lessonStart: _start, ...extra } = pipeline.extra ?? {};
  return { ...pipeline, extra: lesson ? { ...extra, lesson } : extra };
}

/** The lesson, if it has the shape of one. What it points at may still be missing. */
export function lessonIn(pipeline: Pipeline): Lesson | undefined {
  return lessonSchema.safeParse(pipeline.extra?.lesson).data;
}

function shapeFaults(stored: unknown): string[] {
  const version: unknown = Reflect.get(Object(stored), "version");
  if (typeof version === "number" && version > LESSON_VERSION)
    return [
      `It is of version ${version}, and this Groundwire reads up to ${LESSON_VERSION}. Update Groundwire.`,
    ];
  const issues = lessonSchema.safeParse(stored).error?.issues ?? [];
  return issues.map(({ path, message }) => `${["lesson", ...path].join(".")}: ${message}.`);
}

function referenceFaults(pipeline: Pipeline, catalogue: Catalogue, lesson: Lesson): Fault[] {
  const node = (id: string): Fault => (findNode(pipeline, id) ? null : `there is no node "${id}"`);
  const setting = (name: string): Fault =>
    specOf(pipeline, catalogue, name) ? null : `there is no parameter "${name}"`;
  const value = (name: string, given: unknown): Fault => {
    const spec = specOf(pipeline, catalogue, name);
    const fault = spec && paramFault(spec, given);
    return setting(name) ?? (fault ? `${name} ${fault}` : null);
  };
  const reading = ({ from, name }: Reading): Fault => {
    const [id, port] = splitReference(from);
    const source = findNode(pipeline, id);
    const kinds = own((source && definitionOf(source, catalogue)?.outputs) ?? {}, port)?.kinds;
    if (kinds?.includes("table")) return name ? null : `"${from}" is a table, so name one of its findings`;
    const isNumber = kinds ? kinds.includes("number") : specOf(pipeline, catalogue, from)?.kind === "number";
    return isNumber ? null : `"${from}" is not a number or a table in this pipeline`;
  };
  const ofCheck = (check: Check): Fault[] => {
    if (check.kind === "text") return [];
    if (check.kind === "choice") {
      const { options } = check;
      const sound = options.length > 1 && options.filter(({ right }) => right).length === 1;
      const distinct = new Set(["", ...options.map(({ text }) => text.trim())]).size > options.length;
      return [
        sound && distinct ? null : "a choice needs two or more different options, of which one is right",
      ];
    }
    const truth = typeof check.truth === "object" ? reading(check.truth) : null;
    if (check.kind === "number") return [truth];
    if (check.kind === "result") return [truth, reading(check)];
    return [truth, typeof check.truth === "object" ? setting(check.param) : value(check.param, check.truth)];
  };
  const ofStep = (step: Step): Fault[] => [
    step.node === undefined ? null : node(step.node),
    ...Object.entries(step.set ?? {}).map(([name, given]) => value(name, given)),
    ...(step.controls ?? []).map(setting),
    ...(step.check ? ofCheck(step.check) : []),
  ];
  const led = (lead: string, faults: Fault[]): Fault[] => faults.map((each) => each && `${lead}: ${each}.`);
  return [
    ...led("Covered", (lesson.covered ?? []).map(node)),
    ...led("Free", (lesson.free ?? []).map(node)),
    ...led("Seed", lesson.seed === undefined ? [] : [value(lesson.seed, 1)]),
    ...lesson.steps.flatMap((step, index) => led(`Step ${index + 1}`, ofStep(step))),
  ];
}

/** Why a pipeline's lesson cannot be played. Empty if it can, or if there is none. */
export function lessonFaults(pipeline: Pipeline, catalogue: Catalogue): string[] {
  if (!hasLesson(pipeline)) return [];
  const lesson = lessonIn(pipeline);
  if (!lesson) return shapeFaults(pipeline.extra?.lesson);
  return referenceFaults(pipeline, catalogue, lesson).filter((fault) => fault !== null);
}

/** The lesson of a pipeline that has one. `name` is what the error calls its file. */
export function readLesson(pipeline: Pipeline, catalogue: Catalogue, name = pipeline.title): Lesson {
  const [lesson, faults] = [lessonIn(pipeline), lessonFaults(pipeline, catalogue)];
  if (lesson && faults.length === 0) return lesson;
  const lines = [`The lesson in ${name} cannot be played.`, ...faults.slice(0, MOST_SHOWN)];
  throw new InputError([...lines, "Correct it, or ask its author for a new copy."].join("\n"));
}

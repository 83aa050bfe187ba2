// The path is the pipeline as the lesson means it to be at each step. A student may leave it, and come back.
import type { Catalogue } from "../node.ts";
import { definitionOf, findNode, type Pipeline, type PipelineNode, splitReference } from "../pipeline.ts";
import type { Check, Lesson, Step } from "./schema.ts";
import { settingOf, withSetting } from "./settings.ts";

/** What a step hands the student: its controls, and the setting that it checks. */
export function controlsOf({ controls = [], check }: Step): string[] {
  return [...new Set([...(check?.kind === "setting" ? [check.param] : []), ...controls])];
}

/**
 * The pipeline at a step. `accepted` gives, by step, the settings of the student's that passed. An earlier step
 * without one takes its truth, so that skipping a task does not spoil the pictures after it, unless its node is free.
 */
export function pathAt(
  start: Pipeline,
  catalogue: Catalogue,
  lesson: Lesson,
  at: number,
  accepted: readonly unknown[] = [],
): Pipeline {
  const truthFor = ({ param, truth }: Extract<Check, { kind: "setting" }>): unknown => {
    if (lesson.free?.includes(splitReference(param)[0])) return null;
    return typeof truth === "object" ? (settingOf(start, truth.from) ?? null) : truth;
  };
  const settings = lesson.steps.slice(0, at + 1).flatMap(({ set = {}, check }, index) => {
    if (check?.kind !== "setting") return Object.entries(set);
    const solved = accepted[index] ?? (index < at ? truthFor(check) : null);
    return [...Object.entries(set), ...(solved === null ? [] : [[check.param, solved] as const])];
  });
  return settings.reduce((pipeline, [name, value]) => withSetting(pipeline, catalogue, name, value), start);
}

/** Puts the lesson's nodes as the path has them. Positions, added nodes and the free nodes' values are kept. */
export function ontoPath(work: Pipeline, path: Pipeline, catalogue: Catalogue, lesson: Lesson): Pipeline {
  const restored = path.nodes.map((node) => {
    const mine = findNode(work, node.id);
    if (mine?.type !== node.type) return node;
    const isFree = lesson.free?.includes(node.id);
    return { ...node, position: mine.position, ...(isFree && { params: mine.params, bypass: mine.bypass }) };
  });
  const added = work.nodes.filter(({ id }) => !findNode(path, id));
  const merged: Pipeline = { ...work, exposed: path.exposed, nodes: [...restored, ...added] };
  // What a step sets follows the path, on a free node too.
  return lesson.steps
    .flatMap(({ set = {} }) => Object.keys(set))
    .filter((name) => JSON.stringify(settingOf(merged, name)) !== JSON.stringify(settingOf(path, name)))
    .reduce((pipeline, name) => withSetting(pipeline, catalogue, name, settingOf(path, name)), merged);
}

/** The lesson's nodes whose results the student has changed in ways that the step did not ask for. */
export function straysOf(
  work: Pipeline,
  path: Pipeline,
  catalogue: Catalogue,
  lesson: Lesson,
  step: Step,
): PipelineNode[] {
  const handed = controlsOf(step);
  const substance = (node: PipelineNode): string => {
    const specs = definitionOf(node, catalogue)?.params ?? {};
    const isHanded = (name: string): boolean => handed.includes(`${node.id}.${name}`);
    const clicks = Object.entries(specs).flatMap(([name, spec]) =>
      spec.kind === "number" && isHanded(name) ? (spec.pick?.rows ?? []) : [],
    );
    const counts = (name: string): boolean =>
      !specs[name]?.view && name !== "pickedOn" && !isHanded(name) && !clicks.includes(name);
    const values = Object.entries({ ...node.params, bypass: node.bypass === true });
    return JSON.stringify([
      Object.entries(node.inputs).map(String).sort(),
      lesson.free?.includes(node.id) || values.filter(([name]) => counts(name)),
    ]);
  };
  return path.nodes.filter((node) => {
    const mine = findNode(work, node.id);
    return !mine || substance(mine) !== substance(node);
  });
}

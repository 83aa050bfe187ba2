import * as z from "zod/mini";
import type { Pipeline } from "../../graph/pipeline.ts";
import { savePipeline } from "../../graph/save.ts";
import { notify } from "../state/notices.ts";

const outcome = z.object({
  /** The last answer, and how it reads with its unit. */
  answer: z.optional(z.union([z.number(), z.string(), z.boolean()])),
  shown: z.optional(z.string()),
  right: z.boolean(),
  tries: z.number(),
  hints: z.number(),
  /** The truth was on show before a right answer was given. */
  told: z.boolean(),
});

const progress = z.object({
  step: z.int().check(z.nonnegative()),
  /** By step. */
  outcomes: z.record(z.string(), outcome),
  revealed: z.boolean(),
  student: z.string(),
  seed: z.optional(z.int()),
  /** The pipeline at the last answer, where the lesson leaves nodes to the student. */
  work: z.optional(z.string()),
});

export type Outcome = z.infer<typeof outcome>;
export type Progress = z.infer<typeof progress>;

export const UNANSWERED: Outcome = { right: false, tries: 0, hints: 0, told: false };
export const NOT_BEGUN: Progress = { step: 0, outcomes: {}, revealed: false, student: "" };

let warned = false;

/** Names a lesson by all that it holds (FNV-1a), so that answers are never carried over to a changed one. */
export function progressKey(start: Pipeline): string {
  const text = savePipeline(start);
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return `groundwire.lesson.${(hash >>> 0).toString(36)}-${text.length}`;
}

export function storedProgress(key: string): Progress | undefined {
  try {
    return progress.safeParse(JSON.parse(localStorage.getItem(key) ?? "null")).data;
  } catch {
    return undefined;
  }
}

export function storeProgress(key: string, value: Progress): void {
  try {
    localStorage.setItem(key, JSON.stringify(value));
  } catch {
    if (!warned)
      notify(
        "error",
        "The browser's storage is full or blocked, so your answers last only until you reload. Save your report before you leave.",
      );
    warned = true;
  }
}

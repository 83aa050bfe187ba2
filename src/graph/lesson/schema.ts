import * as z from "zod/mini";

export const LESSON_VERSION = 1;
export const MAX_STEPS = 100;
const MAX_CHOICES = 12;

const line = z.string().check(z.maxLength(300));
const prose = z.string().check(z.maxLength(20_000));
const lines = z.array(line).check(z.maxLength(100));
const tolerance = z.number().check(z.nonnegative());

/** A number that the pipeline holds: a parameter, a number output, or the finding `name` of a table. */
const reading = z.strictObject({ from: line, name: z.optional(line) });
const amount = z.union([z.number(), reading]);
const nudges = { tooLow: z.optional(prose), tooHigh: z.optional(prose) };

const check = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("number"), unit: z.optional(line), truth: amount, tolerance, ...nudges }),
  z.strictObject({
    kind: z.literal("setting"),
    param: line,
    truth: z.union([amount, line, z.boolean()]),
    tolerance: z.optional(tolerance),
    ...nudges,
  }),
  z.strictObject({
    kind: z.literal("result"),
    ...reading.shape,
    unit: z.optional(line),
    truth: amount,
    tolerance,
    ...nudges,
  }),
  z.strictObject({
    kind: z.literal("choice"),
    options: z
      .array(z.strictObject({ text: line, right: z.optional(z.boolean()), hint: z.optional(prose) }))
      .check(z.maxLength(MAX_CHOICES)),
  }),
  z.strictObject({ kind: z.literal("text") }),
]);

const step = z.strictObject({
  title: line,
  text: prose,
  /** The node that is pointed at, and shown in the dock. */
  node: z.optional(line),
  /** From "node.param" or "node.bypass" to the value that it has from this step on. */
  set: z.optional(z.record(z.string(), z.unknown())),
  /** What the student is handed to change, named the same way. */
  controls: z.optional(lines),
  task: z.optional(prose),
  check: z.optional(check),
  /** Given one at a time. */
  hints: z.optional(z.array(prose).check(z.maxLength(20))),
  /** Shown once the answer is known. */
  explanation: z.optional(prose),
  /** Uncovers the lesson's covered nodes. */
  reveal: z.optional(z.boolean()),
});

export const lessonSchema = z.strictObject({
  version: z.literal(LESSON_VERSION),
  /** Nodes that would give the answers away. */
  covered: z.optional(lines),
  /** Nodes whose parameters are the student's own, which a step does not put back. */
  free: z.optional(lines),
  /** The "node.param" that is drawn at random for each student. */
  seed: z.optional(line),
  /** The files that the lesson was written on. */
  data: z.optional(z.array(z.strictObject({ slot: line, name: prose, sha256: line }))),
  steps: z.array(step).check(z.minLength(1), z.maxLength(MAX_STEPS)),
});

export type Lesson = z.infer<typeof lessonSchema>;
export type Step = z.infer<typeof step>;
export type Check = z.infer<typeof check>;
export type Reading = z.infer<typeof reading>;

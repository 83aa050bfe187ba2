import { en } from "zod/locales";
import * as z from "zod/mini";
import { PIPELINE_FORMAT, PIPELINE_VERSION } from "./pipeline.ts";

// Compiled validators would need `eval`, which the content security policy forbids.
z.config({ ...en(), jitless: true });

export const MAX_NODES = 1000;
export const NAME_PATTERN = /^[A-Za-z0-9][\w-]{0,63}$/;

const name = z.string().check(z.regex(NAME_PATTERN, "use up to 64 letters, digits, - and _"));
const reference = z.string().check(z.regex(/^[\w-]+\.[\w-]+$/, 'expected "node.name"'));

const node = z.looseObject({
  id: name,
  type: z.string(),
  version: z.optional(z.int().check(z.positive())),
  title: z.optional(z.string()),
  inputs: z.optional(z.record(name, reference)),
  params: z.optional(z.record(z.string(), z.unknown())),
  bypass: z.optional(z.boolean()),
  position: z.optional(z.tuple([z.number(), z.number()])),
});

/** The shape of a pipeline file. What its nodes mean is checked against the catalogue afterwards. */
export const pipelineSchema = z.looseObject({
  format: z.literal(PIPELINE_FORMAT),
  version: z.literal(PIPELINE_VERSION),
  title: z.optional(z.string()),
  description: z.optional(z.string()),
  exposed: z.optional(z.record(name, reference)),
  nodes: z.array(node).check(z.maxLength(MAX_NODES, `at most ${MAX_NODES} nodes are allowed`)),
});

export type StoredNode = z.infer<typeof node>;

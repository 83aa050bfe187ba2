import { en } from "zod/locales";
import * as z from "zod/mini";
import { PIPELINE_FORMAT, PIPELINE_VERSION } from "./pipeline.ts";

// Compiled validators would need `eval`, which the content security policy forbids.
z.config({ ...en(), jitless: true });

export const MAX_NODES = 1000;
export const NAME_PATTERN = /^[A-Za-z0-9][\w-]{0,63}$/;

/** The text goes into the JSON Schema, from which editors show it. */
const about = <Schema extends z.ZodMiniType>(text: string, schema: Schema): Schema =>
  schema.check(z.describe(text));
const atMost = (things: string): z.core.$ZodCheckMaxLength =>
  z.maxLength(MAX_NODES, `at most ${MAX_NODES} ${things} are allowed`);

const name = z.string().check(z.regex(NAME_PATTERN, "use up to 64 letters, digits, - and _"));
const id = about("Unique among the pipeline's nodes, groups and annotations.", name);
const reference = z.string().check(z.regex(/^[\w-]+\.[\w-]+$/, 'expected "node.name"'));
const references = z.record(name, reference);
const position = about("Of the top left corner: x to the right, y down.", z.tuple([z.number(), z.number()]));
const length = z.number().check(z.positive());

const node = z.looseObject({
  id,
  type: about("As listed by `groundwire nodes`.", z.string()),
  version: z.optional(about("Of the node type. Left out, it is 1.", z.int().check(z.positive()))),
  title: z.optional(z.string()),
  inputs: z.optional(about('From an input, or a number parameter, to "node.output".', references)),
  params: z.optional(about("Missing ones take their defaults.", z.record(z.string(), z.unknown()))),
  bypass: z.optional(about("Passes the input straight on.", z.boolean())),
  position: z.optional(position),
});

const group = z.looseObject({
  id,
  title: z._default(z.string(), "Group"),
  description: z.optional(z.string()),
  members: about("The ids of the nodes, groups and annotations directly inside it.", z.array(name)),
  inputs: z._default(
    about('From a port to each "node.input" that it feeds.', z.record(name, z.array(reference))),
    {},
  ),
  outputs: z._default(about('From a port to "node.output".', references), {}),
  exposed: z._default(about('From a parameter of the group to "node.param".', references), {}),
  bypassed: z.optional(
    about("While the group is bypassed: the nodes to turn back on afterwards.", z.array(name)),
  ),
  position: z._default(position, [0, 0]),
});

const annotation = z.looseObject({
  id,
  kind: z._default(about('"frame" or "note".', z.string()), "note"),
  text: z._default(about("A frame's title, or a note's Markdown.", z.string()), ""),
  colour: z.optional(about('"grey", "yellow", "green", "blue" or "red".', z.string())),
  position: z._default(position, [0, 0]),
  size: z._default(about("Width and height.", z.tuple([length, length])), [240, 156]),
});

/** The shape of a pipeline file. What its nodes mean is checked against the catalogue afterwards. */
export const pipelineSchema = z.looseObject({
  format: z.literal(PIPELINE_FORMAT),
  version: z.literal(PIPELINE_VERSION),
  title: z.optional(z.string()),
  description: z.optional(z.string()),
  exposed: z.optional(about('From a public name to "node.param".', references)),
  nodes: z.array(node).check(atMost("nodes")),
  groups: z.optional(z.array(group).check(atMost("groups"))),
  annotations: z.optional(z.array(annotation).check(atMost("annotations"))),
});

export type StoredNode = z.infer<typeof node>;

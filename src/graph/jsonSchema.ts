import * as z from "zod/mini";
import { pipelineSchema } from "./schema.ts";

/** The text of schema/pipeline.schema.json. Draft 7 is the one that editors understand in full. */
export function pipelineJsonSchema(): string {
  const { $schema, ...shape } = z.toJSONSchema(pipelineSchema, { io: "input", target: "draft-7" });
  return `${JSON.stringify({ $schema, title: "Groundwire pipeline", ...shape }, null, 2)}\n`;
}

// Writes the pipeline format's JSON Schema from the built library.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pipelineJsonSchema } from "../dist/lib/graph/jsonSchema.js";
import { root } from "./lib/tools.js";

mkdirSync(join(root, "schema"), { recursive: true });
writeFileSync(join(root, "schema", "pipeline.schema.json"), pipelineJsonSchema());

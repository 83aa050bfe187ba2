// Regenerates what is derived from the catalogue: the node reference, and the recipes and lessons in their saved form.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildLibrary } from "./lib/build.js";
import { root } from "./lib/tools.js";

buildLibrary();
const { catalogue, loadPipeline, savePipeline } = await import("../dist/lib/index.js");
const { nodeReference } = await import("./lib/nodeReference.js");

writeFileSync(join(root, "docs/nodes.md"), nodeReference(catalogue));
const names = readdirSync(join(root, "pipelines"), { recursive: true, encoding: "utf8" });
for (const name of names.filter((each) => each.endsWith(".json"))) {
  const path = join(root, "pipelines", name);
  writeFileSync(path, savePipeline(loadPipeline(readFileSync(path), catalogue, name)));
}

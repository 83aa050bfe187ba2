import { buildKernels } from "./lib/build.js";
import { layoutFaults } from "./lib/layoutChecks.js";
import { runTool } from "./lib/tools.js";

buildKernels();
runTool("@biomejs/biome", "biome", ["check", "."]);
runTool("oxlint", "oxlint", ["--type-aware", "--deny-warnings"]);
runTool("knip", "knip", ["--no-progress"]);
for (const fault of layoutFaults()) {
  console.error(`${fault}.`);
  process.exitCode = 1;
}

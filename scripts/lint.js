import { buildKernels } from "./lib/build.js";
import { runTool } from "./lib/tools.js";

buildKernels();
runTool("@biomejs/biome", "biome", ["check", "."]);
runTool("oxlint", "oxlint", ["--type-aware", "--deny-warnings"]);

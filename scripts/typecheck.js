import { buildKernels } from "./lib/build.js";
import { runTool } from "./lib/tools.js";

buildKernels();
runTool("typescript", "tsc", ["-p", "tsconfig.json"]);

// The tests of `run --queue` and `worker`. They need redis-server, which they start themselves.
import { buildLibrary } from "./lib/build.js";
import { runTool } from "./lib/tools.js";

buildLibrary();
runTool("vitest", "vitest", ["run", "--config", "test/queue/vitest.config.js"]);

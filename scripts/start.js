import { buildAll } from "./lib/build.js";

buildAll();
process.argv.splice(2, 0, "studio");
await import("../dist/lib/cli/main.js");

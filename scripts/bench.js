import { buildAll } from "./lib/build.js";

buildAll();
await import("../bench/main.js");

import { buildLibrary } from "./lib/build.js";

buildLibrary();
await import("../bench/main.js");

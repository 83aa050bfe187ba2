import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { defineConfig } from "vitest/config";
import { inSuite } from "./test/suites.js";

/** A file that does any of this leaves a trace in the modules that it loads, or expects them as new. */
const CHANGES_MODULES =
  /setMachineMemory|vi\.(mock|stub|spyOn|useFake)|addReader|defineKind|loadPlugins|[eE]psgIndex|src\/studio\//;

const files = inSuite(globSync("test/**/*.test.ts"));
const alone = files.filter((file) => CHANGES_MODULES.test(readFileSync(file, "utf8")));

export default defineConfig({
  test: {
    // The default leaves one core idle, which on two is half of them.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
    setupFiles: ["test/support/setup.ts"],
    projects: [
      // Loading every node again for each file would take longer than most files' tests.
      {
        extends: true,
        test: { name: "together", isolate: false, include: files.filter((file) => !alone.includes(file)) },
      },
      { extends: true, test: { name: "alone", include: alone } },
    ],
  },
});

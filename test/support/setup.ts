import fc from "fast-check";

fc.configureGlobal({ seed: 20060601, numRuns: 60 });

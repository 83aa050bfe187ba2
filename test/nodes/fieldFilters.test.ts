import { describe, expect, test } from "vitest";
import { traceOf } from "../../src/data/section.ts";
import { readInputFiles } from "../../src/headless/inputs.ts";
import { readRecording } from "../../src/io/reading/read.ts";
import { alignTraces } from "../../src/nodes/time/alignTraces.ts";
import { crop } from "../../src/nodes/time/crop.ts";
import { fieldPath, hasFieldData } from "../support/fieldData.ts";
import { misfit, through } from "../support/processing.ts";
import { sectionOf } from "../support/sections.ts";

const read = async (path) => (await readRecording(await readInputFiles([fieldPath(path)]))).channels[0];

describe.skipIf(!hasFieldData)("real recordings", () => {
  test("jitter added to a line is aligned away", async () => {
    const line = await read("dzt/dune/FILE____032.DZT");
    const shifted = sectionOf(
      {
        traces: line.traces,
        samples: line.samplesPerTrace,
        dtNs: line.axis.step,
        acquisition: line.acquisition,
      },
      (trace, i) => traceOf(line, trace)[i + (trace % 7) - 3] ?? 0,
    );
    const middle = async (section) => (await through(crop, section, { fromNs: 3, toNs: 45 })).data;
    const wanted = await middle(await through(alignTraces, line));
    expect(misfit(await middle(shifted), wanted)).toBeGreaterThan(0.3);
    expect(misfit(await middle(await through(alignTraces, shifted)), wanted)).toBeLessThan(0.03);
  });
});

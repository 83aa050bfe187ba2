import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import type { Section } from "../../src/data/section.ts";
import { uniformNoise } from "../../src/dsp/statistics/random.ts";
import { runNode } from "../../src/graph/execute.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { fdtdModel } from "../../src/nodes/modelling/fdtdModel.ts";
import { groundModel } from "../../src/nodes/modelling/groundModel.ts";
import { MATERIAL_PRESETS } from "../../src/physics/presets.ts";
import { Runtime } from "../../src/runtime/runtime.ts";
import { envelopes, uniformMedium } from "../support/diffractor.ts";
import { focusOf, migrated, rmsBetween, variantRow } from "../support/focus.ts";
import { recipe } from "../support/pipelines.ts";
import { largestSize } from "../support/sections.ts";

describe("a metal rod in loam, simulated by FDTD", () => {
  const rows = {
    "1. Zero-frequency values": { variant: "dc" },
    "2. Dispersive velocity": { variant: "dispersive" },
    "3. Cut-off 50 dB": { variant: "attenuation", gainCutoffDb: 50 },
    "4. Defaults": { variant: "spectrum-limited" },
  };
  const results = [];

  async function simulate(target, params) {
    const shapes = [
      { shape: "layer", depthM: 0, medium: "loam" },
      { ...target, medium: "metal" },
    ];
    const { model } = (await runNode(groundModel, {}, { widthM: 1.4, depthM: 0.65, air: false, shapes }))
      .outputs;
    const shared = {
      antennaMhz: 400,
      separationM: 0,
      windowNs: 24,
      traceSpacingM: 0.04,
      directWave: false,
      cellM: 0.005,
      budgetS: 120,
    };
    return (await runNode(fdtdModel, { model }, { ...shared, ...params })).outputs.section;
  }

  beforeAll(async () => {
    const clean = await simulate({ shape: "pipe", xM: 0.72, depthM: 0.61, radiusM: 0.01 }, {});
    const response = await simulate({ shape: "layer", depthM: 0.15 }, { startM: 0.7, endM: 0.7 });
    const [noise, level] = [uniformNoise(1), largestSize(clean.data)];
    const section = { ...clean, data: clean.data.map((value) => value + 0.01 * level * noise()) };
    const medium = uniformMedium(MATERIAL_PRESETS.loam.material);
    for (const [label, params] of Object.entries(rows)) {
      const image = await migrated(section, { output: "depth", ...params }, { medium, response });
      const focus = focusOf(image);
      const clutterDb = 20 * Math.log10(rmsBetween(image, 0.8, 2) / focus.peak);
      results.push({ ...focus, clutterDb, row: variantRow(label, focus, [0.72, 0.6], clutterDb) });
    }
  }, 120_000);

  test("zero-frequency values put its top too shallow, and the others within its diameter", () => {
    expect(results[0].z).toBeLessThan(0.5);
    for (const { x, z } of results.slice(1)) expect(Math.hypot(x - 0.72, z - 0.6)).toBeLessThan(0.02);
  });

  test("reversing the loss sharpens it, and the noise stays 30 dB down", () => {
    for (const { widthX, widthZ, clutterDb } of results.slice(2)) {
      expect(widthX).toBeLessThan(0.7 * results[1].widthX);
      expect(widthZ).toBeLessThan(results[1].widthZ);
      expect(clutterDb).toBeLessThan(-30);
    }
  });

  test("the manual's table is this one", () => {
    expect(readFileSync("docs/migration.md", "utf8")).toContain(results.map(({ row }) => row).join("\n"));
  });
});

test("the recipe shows what its description says", async () => {
  const evaluation = new Runtime({ catalogue }).evaluate(recipe("dispersive-migration"));
  const found = [];
  for (const id of ["dc", "dispersive", "attenuation", "spectrum-limited"]) {
    const image = (await evaluation.output(id)) as Section;
    const envelope = envelopes(image);
    const [pipe, between] = [envelope[75], envelope[81]];
    const at = pipe.indexOf(Math.max(...pipe));
    found.push({ errorM: at * image.axis.step - 0.89, separated: between[at] < 0.5 * pipe[at] });
  }
  expect(found[0].errorM).toBeLessThan(-0.15);
  for (const { errorM } of found.slice(1)) expect(Math.abs(errorM)).toBeLessThan(0.03);
  expect(found.map(({ separated }) => separated)).toEqual([false, false, true, true]);
});

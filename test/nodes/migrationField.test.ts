import { describe, expect, test } from "vitest";
import { runNode } from "../../src/graph/execute.ts";
import { readInputFiles } from "../../src/headless/inputs.ts";
import { readRecording } from "../../src/io/reading/read.ts";
import { backgroundRemoval } from "../../src/nodes/filters/backgroundRemoval.ts";
import { velocityScan } from "../../src/nodes/imaging/velocityScan.ts";
import { fieldPath, hasFieldData, truth } from "../support/fieldData.ts";
import { migrated, misfit } from "../support/focus.ts";

describe.skipIf(!hasFieldData)("a real utility line", () => {
  const target = truth.targets.find(({ path }) => path.startsWith("rd3/utility"));
  async function prepared() {
    const [raw] = (
      await readRecording(await readInputFiles([fieldPath(target.path)]), { intervalUnit: "auto" })
    ).channels;
    const section = { ...raw, axis: { ...raw.axis, start: -target.time_zero_ns } };
    return (await runNode(backgroundRemoval, { section })).outputs.section;
  }

  test("a scan of its hyperbola falls among the curves fitted to it, and is called rough", async () => {
    const section = await prepared();
    const [x, t] = [section.columns.distanceM[target.trace], target.time_ns - target.time_zero_ns];
    const { outputs, warnings } = await runNode(
      velocityScan,
      { section },
      { fromM: x - 0.5, toM: x + 0.5, fromNs: t - 2, toNs: t + 5 },
    );
    // Curves fitted to its two lobes give 0.062 to 0.090.
    expect(outputs.velocity.value).toBeGreaterThan(0.062);
    expect(outputs.velocity.value).toBeLessThan(0.09);
    expect(warnings).toEqual([expect.stringMatching(/velocity is rough/)]);
  });

  test("the three methods give the same image", async () => {
    const section = await prepared();
    const params = { velocityMPerNs: target.velocity_m_per_ns, apertureDeg: 90, antennaSeparationM: 0 };
    const reference = await migrated(section, params);
    const [stolt, kirchhoff] = [
      await migrated(section, { ...params, method: "stolt" }),
      await migrated(section, { ...params, method: "kirchhoff" }),
    ];
    expect(misfit(stolt, reference, 60, 300)).toBeLessThan(0.03);
    expect(misfit(kirchhoff, reference, 60, 300)).toBeLessThan(0.05);
  });
});

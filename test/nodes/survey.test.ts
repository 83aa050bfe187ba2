import { expect, test } from "vitest";
import { createSurvey } from "../../src/data/value.ts";
import { runNode } from "../../src/graph/execute.ts";
import { concatenate } from "../../src/nodes/survey/concatenate.ts";
import { editMetadata } from "../../src/nodes/survey/editMetadata.ts";
import { selectLines } from "../../src/nodes/survey/selectLines.ts";
import { rowWith, traceWith } from "../support/sections.ts";

const survey = createSurvey(
  ["north1", "north2", "south1"].flatMap((line, i) =>
    ["0", "1"].map((channel) => rowWith([10 * i + Number(channel), 5], { line, channel, dxM: 0.5 })),
  ),
);
const selected = async (params) =>
  (await runNode(selectLines, { section: survey }, params)).outputs.section.sections
    .map(({ line, channel }) => `${line}/${channel}`)
    .join(" ");

test.each([
  [{ lines: "SOUTH1, n*2", channels: "1" }, "south1/1 north2/1"],
  [{ lines: "#3-2, *", channels: "0" }, "south1/0 north2/0 north1/0"],
  [{ lines: "*or*1", channels: "1, 0" }, "north1/1 north1/0"],
])("selecting %o", async (params, expected) => {
  expect(await selected(params)).toBe(expected);
});

test("a name that fits nothing lists what there is", async () => {
  await expect(selected({ lines: "east" })).rejects.toThrow(/"east".*north1, north2, south1/);
});

test("lines join in order within each channel, and distance runs on", async () => {
  const { sections } = (await runNode(concatenate, { section: survey }, { markJoins: true })).outputs.section;
  expect(sections.map(({ data }) => data.join())).toEqual(["0,5,10,5,20,5", "1,5,11,5,21,5"]);
  expect(sections[1].columns.distanceM.join()).toBe("0,0.5,1,1.5,2,2.5");
  expect(sections[1].columns.mark.join()).toBe("0,0,1,0,1,0");
});

test("short traces are padded, what differs is dropped aloud, and other sampling is refused", async () => {
  const join = (other) =>
    runNode(concatenate, {
      section: createSurvey([traceWith([1, 2], { dxM: 1 })]),
      more: createSurvey([other]),
    });
  const { outputs, warnings } = await join(traceWith([3], { antennaMhz: 100 }));
  expect([...outputs.section.sections[0].data]).toEqual([1, 2, 3, NaN]);
  expect(warnings.join()).toMatch(/padded.*no distances.*antenna frequency/);
  await expect(join(traceWith([1, 2], { dtNs: 0.2 }))).rejects.toThrow(/every 0.1 ns.*every 0.2 ns/);
});

test("metadata is set, the recorded gain follows its samples, and the rest is kept", async () => {
  const section = rowWith([1, 2], {
    antennaMhz: 400,
    acquisition: { rangeGain: { db: [0, 6], startNs: 0, endNs: 1 } },
  });
  const edited = async (params) => (await runNode(editMetadata, { section }, params)).outputs.section;
  expect({ ...(await edited({})), history: [] }).toEqual(section);
  expect(
    await edited({
      sampleIntervalNs: 0.2,
      startNs: -1,
      traceSpacingM: 2,
      startM: 5,
      antennaSeparationM: 1,
      name: "old-*",
    }),
  ).toMatchObject({
    line: "old-line",
    axis: { start: -1, step: 0.2 },
    columns: { distanceM: Float64Array.of(5, 7) },
    acquisition: { antennaMhz: 400, antennaSeparationM: 1, rangeGain: { startNs: -1, endNs: 1 } },
  });
  expect((await edited({ antennaMhz: 1, lines: "other" })).acquisition.antennaMhz).toBe(400);
});

test("a file without an interval gets a time axis", async () => {
  const section = traceWith([1, 2], { axis: { domain: "sample", start: 0, step: 1 } });
  expect((await runNode(editMetadata, { section }, { sampleIntervalNs: 0.4 })).outputs.section.axis).toEqual({
    domain: "time",
    start: 0,
    step: 0.4,
  });
});

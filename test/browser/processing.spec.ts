import { drawnView, expect, type Studio, test } from "./studio.ts";

/** A synthetic line, then a node with the id "node", then a viewer. */
async function openOn(studio: Studio, type, params = {}) {
  await studio.open([
    { id: "line", type: "synthetic-line" },
    { id: "node", type, params, inputs: { section: "line.section" } },
    { id: "view", type: "section-viewer", inputs: { section: "node.section" } },
  ]);
  await studio.select("node");
}

const paramsOf = async (studio: Studio, id = "node") => (await studio.savedNode(id)).params;

/** The place on the page of a value in the chart beside the section. */
async function chartPoint(studio: Studio, x, y, logX = false): Promise<[number, number]> {
  const chart = studio.page.locator(".side-chart .view");
  const [{ plot, from, to }, box] = [await drawnView(chart), await chart.boundingBox()];
  const share = logX ? Math.log(x / from[0]) / Math.log(to[0] / from[0]) : (x - from[0]) / (to[0] - from[0]);
  return [
    box.x + plot.x + share * plot.width,
    box.y + plot.y + ((to[1] - y) / (to[1] - from[1])) * plot.height,
  ];
}

const undo = async (studio: Studio) => {
  await studio.button("Undo").click();
  await studio.settled();
};

for (const type of ["fir-band-pass", "butterworth"]) {
  test(`the cut-offs of ${type} are dragged on its response`, async ({ studio }) => {
    await openOn(studio, type, { lowCutMhz: 100, highCutMhz: 1000 });
    const at = (mhz) => chartPoint(studio, mhz, -6, true);
    const before = await studio.picture(studio.pane("node"));
    await studio.drag(await at(1000), await at(400));
    expect(Math.abs((await paramsOf(studio)).highCutMhz - 400)).toBeLessThan(12);
    expect(await studio.picture(studio.pane("node"))).not.toEqual(before);

    await studio.drag(await at(100), await at(2000));
    const crowded = await paramsOf(studio);
    expect(crowded.lowCutMhz / crowded.highCutMhz).toBeCloseTo(0.97, 1);
    await undo(studio);
    await studio.drag(await at(400), await at(5800));
    expect(await paramsOf(studio)).toMatchObject({ lowCutMhz: 100, highCutMhz: 0 });
    await undo(studio);
    await undo(studio);
    expect(await paramsOf(studio)).toMatchObject({ lowCutMhz: 100, highCutMhz: 1000 });
  });
}

test("a gain curve is drawn, reshaped and thinned, one undo step at a time", async ({ studio, page }) => {
  await openOn(studio, "gain", { method: "curve" });
  const at = (ns, db) => chartPoint(studio, ns, db);
  const points = async () =>
    (await paramsOf(studio)).points.map(({ timeNs, gainDb }) => [Math.round(timeNs), Math.round(gainDb)]);
  for (const [ns, db] of [
    [40, 30],
    [10, 5],
  ]) {
    await page.mouse.click(...(await at(ns, db)));
    await studio.settled();
  }
  expect(await points()).toEqual([
    [10, 5],
    [40, 30],
  ]);
  await studio.drag(await at(40, 30), await at(30, 45));
  await studio.drag(await at(10, 5), await at(10, 72));
  expect(await points()).toEqual([[30, 45]]);
  await undo(studio);
  await undo(studio);
  expect(await points()).toEqual([
    [10, 5],
    [40, 30],
  ]);
});

async function zoomInOn(studio: Studio, id, trace) {
  await studio.page.mouse.move(...(await studio.pointOf(id, trace, 100)));
  await studio.page.mouse.wheel(0, -800);
  await studio.settled();
}

test("marks are toggled and traces deleted by click and by key", async ({ studio, page }) => {
  await openOn(studio, "edit-traces");
  await zoomInOn(studio, "node", 60);
  const click = async (trace) => page.mouse.click(...(await studio.pointOf("node", trace, 100)));
  const edits = async () => {
    const { toggledMarks, deletedTraces } = await paramsOf(studio);
    return [toggledMarks, deletedTraces].map((rows) => rows.map(({ sourceTrace }) => sourceTrace));
  };
  await click(60);
  for (const key of ["ArrowRight", "m", "ArrowRight", "Delete"]) await page.keyboard.press(key);
  await studio.button("Delete a trace (Del)").click();
  await click(55);
  expect(await edits()).toEqual([
    [60, 61],
    [62, 55],
  ]);
  expect((await paramsOf(studio)).deletedTraces[0].pickedOn).toBe("synthetic");
  await click(62);
  expect(await edits()).toEqual([[60, 61], [55]]);
  await undo(studio);
  await undo(studio);
  expect(await edits()).toEqual([[60, 61], [62]]);
});

test("another file's edits are kept beside this one's", async ({ studio, page }) => {
  const theirs = { deletedTraces: [{ sourceTrace: 3 }], pickedOn: "abc" };
  await openOn(studio, "edit-traces", theirs);
  await zoomInOn(studio, "node", 60);
  const before = await studio.savedPipeline();
  await page.mouse.click(...(await studio.pointOf("node", 60, 100)));
  await expect
    .poll(() => paramsOf(studio))
    .toMatchObject({ ...theirs, toggledMarks: [{ sourceTrace: 60, pickedOn: "synthetic" }] });
  await undo(studio);
  expect(await studio.savedPipeline()).toEqual(before);
});

import { diskFile, expect, type Studio, test } from "./studio.ts";

/** Pipes under traces 100 and 350, at samples 200 and 240, and a layer that starts at sample 400. */
const LINE = {
  id: "line",
  type: "synthetic-line",
  version: 1,
  params: {
    diffractors: [
      { xM: 2, depthM: 1, amplitude: 1 },
      { xM: 7, depthM: 1.2, amplitude: 1 },
    ],
    layers: [{ depthM: 2, dipDeg: 2, amplitude: 2 }],
    noise: 0.05,
  },
  position: [0, 0],
};

async function start(studio: Studio, type, params = {}) {
  await studio.open([
    LINE,
    { id: "it", type, version: 1, inputs: { section: "line.section" }, params, position: [300, 0] },
  ]);
  await studio.select("it");
}
async function click(studio: Studio, trace, sample, id = "it") {
  await studio.page.mouse.click(...(await studio.pointOf(id, trace, sample)));
  await studio.settled();
}
async function press(studio: Studio, ...keys) {
  for (const key of keys) await studio.page.keyboard.press(key);
  await studio.settled();
}
const drag = async (studio: Studio, from: [number, number], to: [number, number], id = "it") =>
  studio.drag(await studio.pointOf(id, ...from), await studio.pointOf(id, ...to));
const rows = (studio: Studio) => studio.page.locator(".findings tbody tr");
const cell = async (studio: Studio, row, column) =>
  Number(await rows(studio).nth(row).locator("td").nth(column).textContent());
const params = async (studio: Studio, id = "it") => (await studio.savedNode(id)).params;

test("a click snaps to a hyperbola, a miss changes nothing, and Delete removes a fit", async ({ studio }) => {
  await start(studio, "velocity-fit", { apexTrace: 350, apexTimeNs: 24 });
  await expect(rows(studio)).toHaveCount(1);
  await click(studio, 240, 80);
  await expect(studio.page.locator(".findings [role=status]")).toContainText("No hyperbola here");
  expect((await params(studio)).fits).toEqual([]);

  await click(studio, 103, 193);
  await expect(rows(studio)).toHaveCount(1);
  expect([await cell(studio, 0, 0), await cell(studio, 0, 1)]).toEqual([
    expect.closeTo(2, 1),
    expect.closeTo(0.1, 2.5),
  ]);
  await click(studio, 348, 238);
  await expect(rows(studio)).toHaveCount(2);
  await press(studio, "Delete");
  expect(await params(studio)).toMatchObject({ fits: [{ velocityMPerNs: 0, pickedOn: "synthetic" }] });
  await press(studio, "Control+z");
  expect((await params(studio)).fits).toHaveLength(2);
});

test("dragging a flank sets the velocity and dragging the apex moves it, each in one undo step", async ({
  studio,
}) => {
  await start(studio, "velocity-fit", { apexTrace: 100, apexTimeNs: 20 });
  // 0.8 m from the apex, 0.1 m/ns gives 25.4 ns and 0.07 m/ns gives 30.2 ns.
  await drag(studio, [140, 254], [140, 302]);
  expect(await cell(studio, 0, 1)).toBeCloseTo(0.07, 2);
  await drag(studio, [100, 197], [200, 150]);
  expect([await cell(studio, 0, 0), await cell(studio, 0, 1)]).toEqual([
    expect.closeTo(4, 1),
    expect.closeTo(0.07, 2),
  ]);
  await press(studio, "Control+z");
  expect(await cell(studio, 0, 0)).toBeCloseTo(2, 1);
  await studio.button("Snap to the data").click();
  await studio.settled();
  expect(await cell(studio, 0, 1)).toBeCloseTo(0.1, 2.5);
  await press(studio, "Control+z", "Control+z");
  expect(await params(studio)).toMatchObject({ apexTrace: 100, fits: [] });
});

test("V and the arrow keys fit a curve at the crosshair", async ({ studio }) => {
  await start(studio, "velocity-fit", { fits: [{ trace: 100, timeNs: 20, velocityMPerNs: 0.1 }] });
  await studio.pane("it").locator(".section-view").focus();
  await studio.page.mouse.move(...(await studio.pointOf("it", 250, 100)));
  await press(studio, "v", "ArrowUp", "ArrowRight", "Shift+ArrowUp", "ArrowDown", "v", "ArrowUp");
  expect(await cell(studio, 1, 1)).toBe(0.111);
  // At the two fits' one velocity, and then at its own.
  await expect(rows(studio).nth(1).locator("td").nth(4)).toHaveText(/^0\.5\d* \(0\.5\d*\)$/);
  await press(studio, "Control+z");
  expect((await params(studio)).fits).toHaveLength(1);
});

test("points and horizons are clicked, tracked, dragged and removed", async ({ studio }) => {
  await start(studio, "picks", { velocityMPerNs: 0.1 });
  await click(studio, 100, 200);
  expect(await cell(studio, 0, 3)).toBeCloseTo(1, 1);
  await drag(studio, [100, 200], [120, 100]);
  expect(await cell(studio, 0, 3)).toBeCloseTo(0.5, 1);
  await press(studio, "Control+z");
  expect(await cell(studio, 0, 3)).toBeCloseTo(1, 1);

  await studio.button("Draw").click();
  await click(studio, 200, 50);
  await click(studio, 300, 70);
  expect(await cell(studio, 1, 1)).toBeCloseTo(101, -0.7);
  await studio.button("New horizon").click();
  await click(studio, 400, 50);
  await expect(rows(studio)).toHaveCount(3);
  await press(studio, "Delete");

  await studio.button("Track").click();
  await click(studio, 250, 435);
  expect([await cell(studio, 2, 1), await cell(studio, 2, 2)]).toEqual([501, expect.closeTo(43.5, 0)]);
  await studio.button("Remove pick 2").click();
  expect((await params(studio)).points.map(({ horizon }) => horizon)).toEqual([0, 2]);
});

test("a semblance peak is picked and dragged, and a direct wave is clicked", async ({ studio }) => {
  await studio.drop([diskFile("pipelines/cmp.json")]);
  await studio.select("layers");
  await studio.button("Remove pick 1").click();
  await studio.settled();
  await expect(rows(studio)).toHaveCount(2);
  // Columns are 0.001 m/ns apart from 0.04, and rows 0.625 ns.
  await click(studio, 83, 50, "layers");
  expect([await cell(studio, 0, 0), await cell(studio, 0, 1)]).toEqual([
    expect.closeTo(30, 0),
    expect.closeTo(0.12, 2.5),
  ]);
  await drag(studio, [80, 48], [70, 48], "layers");
  expect(await cell(studio, 0, 1)).toBeCloseTo(0.11, 2.5);
  await press(studio, "Control+z");
  expect(await cell(studio, 0, 1)).toBeCloseTo(0.12, 2.5);

  await studio.select("direct-waves");
  // The ground wave's side lobe, 1.95 ns after its centre, at an offset of 3 m.
  await click(studio, 29, 148, "direct-waves");
  expect([await cell(studio, 1, 1), await cell(studio, 1, 3)]).toEqual([
    expect.closeTo(0.12, 2.5),
    expect.closeTo(1.95, 0),
  ]);
});

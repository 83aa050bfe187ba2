import { diskFile, drawnView, expect, test } from "./studio.ts";

const MODEL = { id: "model", type: "ground-model" };
const engine = (type, params = {}) => ({ id: "engine", type, inputs: { model: "model.model" }, params });

async function place(studio, xM, depthM): Promise<[number, number]> {
  const view = studio.pane("model").locator(".view");
  const [{ plot, from, to }, box] = [await drawnView(view), await view.boundingBox()];
  return [
    box.x + plot.x + (plot.width * (xM - from[0])) / (to[0] - from[0]),
    box.y + plot.y + (plot.height * (depthM - to[1])) / (from[1] - to[1]),
  ];
}

test("shapes are drawn, dragged, resized, filled and deleted, each as one undo step", async ({
  studio,
  page,
}) => {
  test.slow();
  await studio.open([MODEL]);
  await studio.select("model");
  await studio.button("Add a fast simulation").click();
  await studio.settled();
  const shapes = async () => (await studio.savedNode("model")).params.shapes;
  const drag = async (from, to) => studio.drag(await place(studio, ...from), await place(studio, ...to));
  const near = (value) => expect.closeTo(value, 1);
  const [first, before] = [await shapes(), await studio.picture(studio.pane("ray-model"))];

  await drag([1.5, 0.5], [1, 0.3]);
  expect((await shapes())[2]).toMatchObject({ xM: near(1), depthM: near(0.3), radiusM: 0.05 });
  expect((await studio.picture(studio.pane("ray-model"))).hash).not.toBe(before.hash);
  await page.keyboard.press("Control+z");
  expect(await shapes()).toEqual(first);
  await drag([1.55, 0.5], [1.7, 0.5]);
  expect((await shapes())[2]).toMatchObject({ xM: 1.5, radiusM: near(0.2) });

  await studio.button("Polygon").click();
  await drag([0.2, 0.2], [0.8, 0.6]);
  await drag([0.5, 0.6], [0.5, 0.8]);
  await page.getByLabel("Medium", { exact: true }).selectOption("own");
  await page.getByLabel("Permittivity, static").fill("12");
  await page.keyboard.press("Enter");
  const polygon = (await shapes())[3];
  expect(polygon.points[3]).toEqual([near(0.5), near(0.8)]);
  expect(polygon.medium).toMatchObject({ permittivity: 12, permittivityHigh: 12 });

  await studio.button("Rebar").click();
  await drag([2, 0.2], [2.9, 0.2]);
  expect((await shapes())[4]).toMatchObject({ shape: "rebar", count: 4 });
  await studio.pane("model").locator(".view").press("Delete");
  expect(await shapes()).toHaveLength(4);
});

test("a long FDTD run shows its estimate, waits to be started, and can be cancelled", async ({ studio }) => {
  await studio.open([MODEL, engine("fdtd-model", { cellM: 0.002 })]);
  await studio.select("engine");
  await expect(studio.pane("engine").locator(".run-bar")).toContainText(/shots of .* about \d+ min/);
  await studio.button("Run").click();
  await expect(studio.node("engine")).toHaveAttribute("data-state", "running");
  await studio.button("Cancel").click();
  await studio.settled();
  await expect(studio.button("Run")).toBeVisible();
});

test("the recipe's wave field plays, and can be scrubbed", async ({ studio, page }) => {
  test.slow();
  await studio.drop([diskFile("pipelines/forward-model.json")]);
  await studio.select("wave-field");
  const clock = studio.pane("wave-field").locator("output");
  await expect(clock).not.toHaveText(await clock.textContent());
  const pictureAt = async (frame) => {
    await page.getByLabel("Time on show").fill(frame);
    await studio.frames();
    return (await studio.picture(studio.pane("wave-field"))).hash;
  };
  expect(await pictureAt("50")).not.toBe(await pictureAt("90"));
  await expect(studio.button("Play")).toBeVisible();
});

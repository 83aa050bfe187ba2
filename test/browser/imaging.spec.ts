import { dt1Files } from "../support/instrumentFiles.ts";
import { drawnView, expect, test } from "./studio.ts";

test("Migrate refuses an uneven line, and one click on Insert Grid cures it", async ({ studio }) => {
  await studio.open([
    { id: "line", type: "import" },
    { id: "migrate", type: "migrate", inputs: { section: "line.section" } },
  ]);
  await studio.drop(dt1Files({ position: (trace) => 0.25 * trace + 0.001 * trace ** 2 }));
  await studio.select("migrate");
  const pane = studio.pane("migrate");
  await expect(pane).toContainText("needs evenly spaced traces");
  await pane.getByRole("button", { name: "Insert Grid" }).click();
  await studio.settled();
  expect((await studio.savedNode("migrate")).inputs).toEqual({ section: "grid.section" });
  await studio.select("migrate");
  await expect(pane.locator(".banner.error")).toHaveCount(0);
  expect((await studio.picture(pane)).shades).toBeGreaterThan(20);
  await studio.button("Undo").click();
  await expect(pane).toContainText("needs evenly spaced traces");
});

test("a box round a hyperbola sets the scan, and through it Migrate, in one undo step", async ({
  studio,
}) => {
  const params = {
    velocityMPerNs: 0.12,
    layers: [],
    diffractors: [{ xM: 2, depthM: 0.9, amplitude: 1 }],
    lengthM: 4,
  };
  await studio.open([
    { id: "line", type: "synthetic-line", params },
    { id: "scan", type: "velocity-scan", inputs: { section: "line.section" } },
    { id: "migrate", type: "migrate", inputs: { section: "line.section", velocityMPerNs: "scan.velocity" } },
  ]);
  await studio.select("scan");
  const before = await studio.savedNode("scan");
  await studio.drag(await studio.pointOf("scan", 150, 220), await studio.pointOf("scan", 50, 100));
  expect((await studio.savedNode("scan")).params.box).toMatchObject([
    { trace: expect.closeTo(150, -0.5), timeNs: expect.closeTo(22, 0), pickedOn: "synthetic" },
    { trace: expect.closeTo(50, -0.5), timeNs: expect.closeTo(10, 0), pickedOn: "synthetic" },
  ]);
  await expect(studio.pane("scan.table")).toContainText(/Best focus at 0\.1(2|19)/);
  await expect(studio.node("migrate")).toContainText("0.12 m/ns");
  await studio.button("Whole line").click();
  expect(await studio.savedNode("scan")).toEqual(before);
  for (let step = 0; step < 2; step++) await studio.button("Undo").click();
  expect(await studio.savedNode("scan")).toEqual(before);
});

test("a Medium plots its velocity and attenuation, and follows its material", async ({ studio }) => {
  await studio.open([{ id: "ground", type: "medium" }]);
  await studio.select("ground");
  const topOf = async (name) =>
    (await drawnView(studio.pane("ground").getByRole("application", { name }))).to[1];
  expect(await topOf("Attenuation")).toBeGreaterThan(50);
  await studio.field("material").locator("select").selectOption("ice");
  await studio.settled();
  expect(await topOf("Velocity")).toBeCloseTo(1.1 * 0.168, 2);
  expect(await topOf("Attenuation")).toBeLessThan(0.02);
  await expect(studio.node("ground")).toContainText("Ice");
});

import AxeBuilder from "@axe-core/playwright";
import { seriesOf } from "../support/snapshotFiles.ts";
import { diskFile, expect, test } from "./studio.ts";

test("a field is shown in both planes and domains, and the viewer's menus are saved", async ({ studio }) => {
  await studio.open([
    { id: "dipole", type: "dipole-field", params: { cells: 48 } },
    { id: "view", type: "antenna-field-viewer", inputs: { field: "dipole.plane" } },
  ]);
  for (const id of ["dipole", "view"]) {
    await studio.select(id);
    const pane = studio.pane(id);
    await expect.poll(async () => (await studio.picture(pane)).shades).toBeGreaterThan(20);
    for (const [menu, option] of [
      ["Plane", "y"],
      ["Domain", "frequency"],
      ["Part", "imaginary"],
    ]) {
      const before = (await studio.picture(pane)).hash;
      await pane.getByLabel(menu, { exact: true }).selectOption(option);
      await expect.poll(async () => (await studio.picture(pane)).hash).not.toBe(before);
    }
    await studio.page.mouse.move(...(await studio.pointOf(id, 24, 13)));
    await expect
      .poll(() => studio.readout(id))
      .toMatchObject({ "wavenumber ky": "0 rad/m", frequency: "101.56 MHz" });
  }
  expect((await studio.savedNode("view")).params).toMatchObject({
    cut: "y",
    domain: "frequency",
    part: "imaginary",
  });
});

test("the polar plot is read by keyboard, in amplitude and in dB", async ({ studio }) => {
  await studio.open([
    { id: "line", type: "dipole-field", params: { antenna: "line", conductivityMsPerM: 0, cells: 256 } },
    { id: "pattern", type: "radiation-pattern", inputs: { plane: "line.plane" } },
  ]);
  const plot = studio.pane("pattern").getByRole("application");
  for (let step = 0; step < 21; step++) await plot.press("ArrowRight");
  const { Angle, "x–z plane": amplitude } = await studio.readout("pattern");
  expect([Angle, Number(amplitude)]).toEqual(["21°", expect.closeTo(1, 1)]);
  await studio.pane("pattern").getByLabel("Scale").selectOption("db");
  await expect(studio.pane("pattern").locator(".readout")).toContainText("dB");
  const { violations } = await new AxeBuilder({ page: studio.page }).include(".dock").analyze();
  expect(violations).toEqual([]);
});

test("snapshots with a gap are refused by name, and a whole series is saved and opened again", async ({
  studio,
}) => {
  await studio.open([
    { id: "snapshots", type: "import-snapshots", params: { intervalNs: 1, startNs: 0, depthM: 0.3 } },
    { id: "save", type: "export-antenna-field", inputs: { field: "snapshots.plane" } },
    { id: "saved", type: "import-antenna-field" },
  ]);
  const data = new Float32Array(2 * 8 * 8 * 12).map((_, i) => Math.sin(i));
  const files = seriesOf({ columns: 8, rows: 8, stepXM: 0.1, stepYM: 0.1, samples: 12, data });
  await studio.drop(files.toSpliced(5, 1), '[data-node="snapshots"]');
  await expect(studio.page.getByRole("alert")).toContainText("lacks antenna_0005.vti");
  await studio.drop(files, '[data-node="snapshots"]');
  await studio.select("save");
  const bytes = await studio.download(studio.page.getByRole("button", { name: /^Download/ }).first());
  await studio.drop([{ name: "mine.h5", bytes }], '[data-node="saved"]');
  await studio.select("saved");
  await expect(studio.page.getByText("A scan plane of 8 × 8, at 0.3 m")).toBeVisible();
});

test("the reflector recipe shows what it found", async ({ studio }) => {
  await studio.drop([diskFile("pipelines/reflector-properties.json")]);
  const found = await studio.readout("reflector");
  expect([found.Depth, found.Permittivity].map(Number.parseFloat)).toEqual([
    expect.closeTo(1.5, 2),
    expect.closeTo(16, 0),
  ]);
});

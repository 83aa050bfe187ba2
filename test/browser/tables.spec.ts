// Tables of positions and heights go to their slot, and to their own line.
import AxeBuilder from "@axe-core/playwright";
import { unzipSync } from "fflate";
import { fieldPath, hasFieldData } from "../support/fieldData.ts";
import { dt1Files, dztFile } from "../support/instrumentFiles.ts";
import { press } from "./canvas.ts";
import { diskFile, expect, test } from "./studio.ts";

const levels = (name, z) => ({ name, bytes: `distance,z\n0,${z}\n40,${z + 1}\n` });
const TOPOGRAPHY = diskFile("pipelines/topography.json");

test("a table comes and goes with its line", async ({ studio, page }) => {
  const [line, heights] = [studio.node("import"), studio.node("elevations")];
  await studio.drop([TOPOGRAPHY, dztFile({ name: "north.dzt" }), levels("levels.csv", 100)]);
  await expect(line).toContainText("north.dzt");
  await expect(heights).toContainText("levels.csv");

  await studio.drop([dztFile({ name: "south.dzt", traces: 80 })]);
  await expect(page.getByRole("alert")).toContainText("levels.csv belonged to the line that was open");
  await expect(heights).not.toContainText("levels.csv");
  await studio.button("Put it back").click();
  await expect(heights).toContainText("levels.csv");
  await press(studio, "Control+z", "Control+z");
  await expect(line).toContainText("north.dzt");
  await expect(heights).toContainText("levels.csv");

  await test.step("it waits with its line for a missing header", async () => {
    const [data, header] = dt1Files();
    await studio.drop([data, levels("later.csv", 200)]);
    await expect(heights).toContainText("levels.csv");
    await studio.drop([header]);
    await expect(line).toContainText("XLINE00");
    await expect(heights).toContainText("later.csv");
  });

  await test.step("bare columns could be a waveform, so the studio asks", async () => {
    await studio.drop([{ name: "bare.txt", bytes: "0 50\n10 51\n20 53\n30 52\n" }]);
    await expect(page.getByRole("dialog")).toContainText("Open it as a recording");
    expect((await new AxeBuilder({ page }).include("dialog").analyze()).violations).toEqual([]);
    await page.getByRole("button", { name: "Put it in the slot “elevations”" }).click();
    await expect(heights).toContainText("bare.txt");
    await expect(line).toContainText("XLINE00");
  });
});

test("a real GPS table never replaces its line, and is given a slot", async ({ studio, page }) => {
  test.skip(!hasFieldData);
  const [table, ...line] = ["GPS.xyz", "XLINE00.DT1", "XLINE00.HD"].map((name) =>
    diskFile(fieldPath(`dt1/yosemite/${name}`)),
  );
  await studio.drop(line);
  await studio.drop([table]);
  await expect(page.getByRole("dialog")).toContainText("This pipeline has no slot for such a table");
  await page.getByRole("button", { name: "Use its elevations" }).click();
  await studio.settled();
  await expect(studio.node("import")).toContainText("XLINE00");
  await expect(studio.node("migrate")).toHaveAttribute("data-state", "done");
  await studio.select("elevation-file");
  await expect(page.getByLabel("Inspector")).toContainText(/120\d\.\d+ to 12\d\d\.\d+ m/);
  await press(studio, "Control+z", "Control+z");

  await studio.drop([table, ...line]);
  await page.getByRole("button", { name: "Use its positions" }).click();
  await studio.button("Fit View").click();
  await studio.select("grid");
  await expect(studio.node("grid")).toHaveAttribute("data-state", "done");
  await expect(page.getByLabel("Inspector")).toContainText("GPS.xyz");

  await studio.button("Gallery").click();
  await page.locator('[data-recipe="topography"]').click();
  await studio.settled();
  await studio.drop([table, ...line]);
  await expect(studio.node("elevations")).toContainText("GPS.xyz");
  await expect(studio.node("topography")).toHaveAttribute("data-state", "done");
});

test("in the Run view each table goes to the line of its name", async ({ studio, page }) => {
  const nodes = [
    { id: "line", type: "import", version: 1 },
    {
      id: "heights",
      type: "elevation-file",
      version: 1,
      inputs: { section: "line.section", fallback: "line.section" },
    },
    { id: "view", type: "section-viewer", version: 1, inputs: { section: "heights.section" } },
  ];
  await studio.open(nodes);
  await studio.button("Run view").click();
  const lines = ["A", "B", "C"].map((name, index) => dztFile({ name: `${name}.DZT`, traces: 50 + index }));
  await studio.drop(
    [...lines, levels("c.csv", 300), levels("A_topo.csv", 100), levels("D.csv", 400)],
    ".run-view",
  );
  const results = async (summary) => {
    await expect(page.locator(".run-bar output")).toHaveText(summary, { timeout: 90_000 });
    const { runs } = JSON.parse(
      Buffer.from(unzipSync(await studio.download(studio.button("Download ZIP")))["run.json"]).toString(),
    );
    return runs;
  };
  const each = await results(/^3 runs: 3 ok/);
  expect(each.map(({ inputs }) => inputs.map(({ path }) => path).join())).toEqual([
    "A.DZT,A_topo.csv",
    "B.DZT",
    "C.DZT,c.csv",
  ]);
  expect(each[2].nodes.find(({ id }) => id === "heights").notes.Elevation).toMatch(/^300 to/);
  expect(each[1].warnings).toContain('No table in the slot "elevations" is named after B.DZT.');

  await page.getByLabel("All lines as one survey").check();
  const [together] = await results(/^1 run: 1 ok/);
  expect(together.inputs.map(({ path }) => path).join()).toBe("A.DZT,B.DZT,C.DZT,A_topo.csv,c.csv");
  expect(together.warnings.join()).toContain("No elevation file is named after B,");
});

import { zipSync } from "fflate";
import { scratch } from "../support/commandLine.ts";
import { dztFile } from "../support/instrumentFiles.ts";
import { gprMaxScan, textFile } from "../support/otherFiles.ts";
import { expect, test } from "./studio.ts";

const members = [
  ...[10, 2].map((n) => dztFile({ name: `line${n}.dzt`, traces: 100 + n })),
  textFile("README", "Words"),
];

test("a ZIP is a survey that can be reordered, and so is a dropped folder", async ({ studio, page }) => {
  const lines = studio.pane("raw").getByLabel("Line on show").locator("option");
  await studio.drop([
    { name: "site.zip", bytes: zipSync(Object.fromEntries(members.map(({ name, bytes }) => [name, bytes]))) },
  ]);
  await expect(lines).toHaveText([/^line2 /, /^line10 /]);
  await page.locator("[data-node] .card-title", { hasText: "Import" }).click();
  await studio.button("Move line10.dzt up").click();
  await expect(page.locator(".slot-files li")).toHaveText(["line10.dzt", "line2.dzt"]);
  await expect(page.getByLabel("Line on show").first().locator("option")).toHaveText([/^line10 /, /^line2 /]);

  const folder = scratch([...members, dztFile({ name: "more/line1.dzt" })]);
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder.path()], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const)
    await session.send("Input.dispatchDragEvent", { type, x: 600, y: 600, data });
  await expect(page.locator(".slot-files li")).toHaveText(["line2.dzt", "line10.dzt", "line1.dzt"]);
  folder.remove();
});

test("HDF5 is read in a worker under the content security policy", async ({ studio }) => {
  const scans = [];
  for (const step of [1, 2, 3]) scans.push(await gprMaxScan(`pipe${step}.out`, step));
  await studio.drop(scans);
  await expect(studio.pane("raw")).toContainText("3 traces");
});

import { dztFile } from "../support/instrumentFiles.ts";
import { dzgFile, textFile } from "../support/positionFiles.ts";
import { expect, test } from "./studio.ts";

test("a tie between two headings is settled over the table's first rows", async ({ studio, page }) => {
  await studio.open([{ id: "table", type: "import-table", version: 1 }]);
  await studio.drop(
    [textFile("levels.csv", "distance;z;altitude\n0;1,8;1200,5\n1;1,8;1201,5")],
    '[data-node="table"]',
  );
  await studio.select("table");
  await expect(page.getByRole("region", { name: "Columns" })).toContainText("1201,5");
  await expect(studio.pane("table")).toContainText('"z" and "altitude" could each be the z');
  await page.getByLabel("Role of altitude").selectOption("Elevation");
  await expect(studio.pane("table")).toContainText("1201.5");
  await expect(page.getByLabel("Role of z")).toHaveValue("");
  expect((await studio.savedNode("table")).params.columns).toBe("distance, -, z");
});

test("columns with unknown headings are given their roles one by one", async ({ studio, page }) => {
  await studio.open([{ id: "table", type: "import-table", version: 1 }]);
  await studio.drop([textFile("punkte.csv", "Nr,Rechts,Hoch\n1,500100.25,4178496.5")], '[data-node="table"]');
  await studio.select("table");
  await page.getByLabel("Role of Rechts").selectOption("x");
  await page.getByLabel("Role of Hoch").selectOption("y");
  await expect(studio.pane("table")).toContainText("4178496.5");
  expect((await studio.savedNode("table")).params.columns).toBe("-, x, y");
});

test("a coordinate system is found by name, and the list is fetched only then", async ({ studio, page }) => {
  await studio.open([
    { id: "in", type: "import", version: 1 },
    { id: "project", type: "project", version: 1, inputs: { section: "in.section" } },
  ]);
  await studio.drop([
    dztFile({ name: "L.DZT", scansPerM: 0 }),
    dzgFile("L.DZG", 13, 10, (second) => [40.75 + second / 1e5, -73.98]),
  ]);
  await studio.select("project");
  const fetched = () =>
    page.evaluate(() =>
      performance.getEntriesByType("resource").some(({ name }) => /\/all-[^/]+\.js$/.test(name)),
    );
  expect(await fetched()).toBe(false);
  await page.getByLabel("Find a coordinate system").fill("long island feet");
  await page.getByRole("button", { name: /EPSG:2263/ }).click();
  expect(await fetched()).toBe(true);
  await studio.settled();
  await expect(page.getByText("NAD83 / New York Long Island (ftUS)", { exact: true })).toBeVisible();
  expect((await studio.savedNode("project")).params.crs).toBe("EPSG:2263");
});

test("a table of unknown headings is asked about, and does not replace the line", async ({
  studio,
  page,
}) => {
  await studio.open([{ id: "in", type: "import", version: 1 }]);
  await studio.drop([dztFile({ name: "L.DZT" })]);
  await studio.drop([
    textFile("odd.csv", "Pt,A,B,C\n1,1256908.2,2622172.5,346.7\n2,1256908.3,2622172.8,346.6"),
  ]);
  await expect(page.getByRole("button", { name: /Open it as a recording/ })).toBeVisible();
  await page.getByRole("button", { name: /Add an Import table node/ }).click();
  await expect(page.getByLabel("Role of A")).toBeVisible();
  await expect(page.locator('[data-node="in"]')).toContainText("L.DZT");
});

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { decode } from "fast-png";
import sirv from "sirv";
import { groundwire, scratch, suSamples } from "../support/commandLine.ts";
import { fieldPath, hasFieldData } from "../support/fieldData.ts";
import { dztFile, radarCounts } from "../support/instrumentFiles.ts";
import { largestDifference, largestSize } from "../support/sections.ts";
import { diskFile, expect, Studio, test } from "./studio.ts";

const LINES = {
  generated: () => ({
    file: dztFile({ marks: [100] }),
    size: "2.38 m × 32 ns",
    trace: 60,
    sample: 130,
    position: "1.2 m",
    time: "16.25 ns",
    value: radarCounts(60, 130),
  }),
  dune: () => ({
    file: diskFile(fieldPath("dzt/dune/FILE____032.DZT")),
    size: "20.8 m × 48 ns",
    trace: 734,
    sample: 434,
    position: "14.68 m",
    time: "40.688 ns",
    value: 21393,
  }),
};

function replayed(file, pipeline) {
  const folder = scratch([file, { name: "saved.json", bytes: JSON.stringify(pipeline) }]);
  expect(
    groundwire("run", folder.path("saved.json"), folder.path(file.name), "--out", folder.path("out")).status,
  ).toBe(0);
  const [su, png] = ["su", "png"].map((extension) =>
    readFileSync(folder.path("out", `migrated.${extension}`)),
  );
  folder.remove();
  return { samples: suSamples(su), png: decode(png) };
}

for (const [name, make] of Object.entries(LINES)) {
  test(`from the ${name} line to a migrated section, and the same numbers on the command line`, async ({
    studio,
    page,
  }) => {
    test.skip(name === "dune" && !hasFieldData, "GROUNDWIRE_FIELD_DATA is not set");
    const line = make();
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
    const synthetic = await studio.picture(studio.pane("processed"));

    await test.step("a dropped line shows raw and processed, in metres and nanoseconds", async () => {
      await studio.drop([line.file]);
      await expect(studio.pane("raw").getByRole("application")).toHaveAttribute(
        "aria-label",
        new RegExp(line.size),
      );
      expect((await studio.picture(studio.pane("processed"))).hash).not.toBe(synthetic.hash);
      const [markX] = await studio.pointOf("raw", 100, 0);
      expect(await studio.colourAt("raw", [markX, (await studio.pointOf("raw", 0, 0))[1] - 3])).toEqual([
        0xe5, 0x23, 0x2b,
      ]);

      await page.mouse.move(...(await studio.pointOf("raw", line.trace, line.sample)));
      await page.mouse.wheel(0, -1100);
      await studio.frames();
      const point = await studio.pointOf("raw", line.trace, line.sample);
      await page.mouse.move(...point);
      await expect
        .poll(() => studio.readout("raw"))
        .toEqual({
          trace: `${line.trace}`,
          sample: `${line.sample}`,
          position: line.position,
          time: line.time,
          amplitude: `${line.value}`,
        });
      expect((await studio.colourAt("raw", point))[0]).toBeGreaterThan(170);
    });

    await test.step("dragging the cut-off redraws live, reruns only what is downstream, and is one undo step", async () => {
      await studio.select("fir-band-pass");
      const before = await studio.picture(studio.pane("fir-band-pass"));
      const box = await studio.field("highCutMhz").getByRole("slider").boundingBox();
      await page.mouse.move(box.x + 0.7 * box.width, box.y + box.height / 2);
      await page.mouse.down();
      const seen = new Set([before.hash]);
      for (const share of [0.64, 0.58]) {
        await page.mouse.move(box.x + share * box.width, box.y + box.height / 2, { steps: 4 });
        await studio.settled();
        seen.add((await studio.picture(studio.pane("fir-band-pass"))).hash);
      }
      await page.mouse.up();
      expect(seen.size).toBe(3);
      for (const id of ["import", "grid", "zero-time", "dewow", "background-removal"])
        await expect(studio.node(id)).toHaveAttribute("data-cached", "true");
      for (const id of ["fir-band-pass", "gain", "migrate"])
        await expect(studio.node(id).locator(".card-state")).toHaveText(/^\d.* m?s$/);

      await page.keyboard.press("Control+z");
      await studio.settled();
      expect(await studio.picture(studio.pane("fir-band-pass"))).toEqual(before);
      await expect(studio.node("migrate")).toHaveAttribute("data-cached", "true");
      // The one step that is left is the opening of the file.
      await studio.button("Undo").click();
      await expect(studio.button("Undo")).toBeDisabled();
      await studio.button("Redo").click();
      await studio.button("Redo").click();
      await studio.settled();
    });

    await test.step("a node is added, wired and undone", async () => {
      await page.getByLabel("Search nodes").fill("agc");
      await page.keyboard.press("Enter");
      await studio.button("Fit View").click();
      await studio.settled();
      await studio.drag(
        studio.node("migrate").locator('.source[data-handleid="section"]'),
        studio.node("gain-2").locator(".target").first(),
      );
      await expect(studio.node("gain-2")).toHaveAttribute("data-state", "done");
      expect((await studio.picture(studio.node("gain-2"))).shades).toBeGreaterThan(50);
      await studio.button("Undo").click();
      expect((await studio.savedNode("gain-2")).inputs).toBeUndefined();
      await studio.button("Undo").click();
      await expect(studio.node("gain-2")).toHaveCount(0);
    });

    await test.step("the saved pipeline replays to the same numbers and figure", async () => {
      const saved = await studio.savedPipeline();
      expect(saved.nodes.find(({ id }) => id === "fir-band-pass").params.highCutMhz).toBeLessThan(400);
      const { samples, png } = replayed(line.file, saved);
      const su = await studio.download(studio.node("data").getByRole("button"));
      expect(largestDifference(suSamples(su), samples)).toBeLessThan(1e-5 * largestSize(samples));
      const figure = decode(await studio.download(studio.node("figure").getByRole("button")));
      expect(largestDifference(figure.data, png.data)).toBeLessThanOrEqual(1);
    });
  });
}

test("on a plain static host, without shared memory, the numbers are the same", async ({ page }) => {
  const server = createServer(sirv("dist")).listen(0, "127.0.0.1");
  await new Promise((ready) => server.once("listening", ready));
  await page.goto(`http://127.0.0.1:${server.address().port}/studio/`);
  expect(await page.evaluate(() => typeof SharedArrayBuffer)).toBe("undefined");
  const studio = new Studio(page);
  const file = dztFile({ traces: 3000, samples: 512 });
  await studio.settled();
  await studio.drop([file]);
  const { samples } = replayed(file, await studio.savedPipeline());
  const su = await studio.download(studio.node("data").getByRole("button"));
  expect(largestDifference(suSamples(su), samples)).toBeLessThan(1e-5 * largestSize(samples));
  server.close();
});

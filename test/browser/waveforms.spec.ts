import { diskFile, drawnView, expect, test } from "./studio.ts";

/** The place on the page where a pane's first chart draws a value of x. */
async function placeOf(studio, id, x): Promise<[number, number]> {
  const view = studio.pane(id).locator(".curve-view").first();
  const [{ plot, range }, box] = [await drawnView(view), await view.boundingBox()];
  return [
    box.x + plot.x + ((x - range[0]) / (range[1] - range[0])) * plot.width,
    box.y + plot.y + plot.height / 2,
  ];
}

async function readAt(studio, id, x) {
  await studio.page.mouse.move(...(await placeOf(studio, id, x)));
  await studio.frames();
  return studio.readout(id);
}

function rickerFile(name, stepNs, ...echoes) {
  const rows = Array.from({ length: 100 / stepNs }, (_, i) => {
    const parts = echoes.map(([ns, size]) => [(0.1 * Math.PI * (i * stepNs - ns)) ** 2, size]);
    return `${i * stepNs} ${parts.reduce((sum, [u, size]) => sum + size * (1 - 2 * u) * Math.exp(-u), 0)}`;
  });
  return { name, bytes: `Shot in the sand box\ntime (ns) amplitude\n${rows.join("\n")}` };
}

test("W takes the trace under the crosshair, as one undo step", async ({ studio, page }) => {
  await page.mouse.click(...(await studio.pointOf("processed", 120, 60)));
  await studio.frames();
  await page.keyboard.press("w");
  await studio.settled();
  expect((await studio.savedNode("take-trace")).params.atM).toBe("120 traces");
  expect((await studio.picture(studio.pane("take-trace"))).shades).toBeGreaterThan(10);
  await page.keyboard.press("Control+z");
  await expect(studio.node("take-trace")).toHaveCount(0);
});

test("dropped text files are overlaid, read in time and frequency, and deconvolved", async ({
  studio,
  page,
}) => {
  await studio.drop([diskFile("pipelines/deconvolve.json")]);
  const remarks = page.locator(".remarks");
  await expect(remarks).not.toContainText("has no file");
  await studio.drop([rickerFile("shot.txt", 0.5, [35, 2], [60, -1])], '[data-node="signal"]');
  await expect(remarks).toContainText('The slot "reference" has no file');
  await studio.drop([rickerFile("air.txt", 1, [15, 1])], '[data-node="reference"]');
  await expect(remarks).not.toContainText("has no file");
  await expect.poll(() => readAt(studio, "inputs", 35)).toMatchObject({ Time: "35 ns", Signal: "2" });
  expect(await readAt(studio, "inputs", 15)).toMatchObject({ Reference: "1" });
  const heights = [];
  for (const ns of [20, 45]) heights.push(Number.parseFloat((await readAt(studio, "response", ns)).Response));
  expect(heights[1] / heights[0]).toBeCloseTo(-0.5, 1);

  await studio.pane("inputs").getByRole("tab", { name: "Spectrum" }).click();
  await studio.settled();
  expect(Number((await readAt(studio, "inputs", 100)).Reference)).toBeCloseTo(4.15, 1);
  const view = studio.pane("inputs").locator(".curve-view");
  const span = async () => (await drawnView(view)).range.reduce((from, to) => to - from);
  const whole = await span();
  await view.focus();
  await page.keyboard.press("+");
  await expect.poll(span).toBeCloseTo(whole / 1.5);
});

test("the soil profile gives ranges, details, contours and a model that opens again", async ({
  studio,
  page,
}) => {
  await studio.drop([diskFile("pipelines/ground-properties.json")]);
  await expect(studio.pane("invert").locator(".curve-view")).toHaveCount(3, { timeout: 90_000 });
  await studio.settled();
  // The true permittivity at 17 m is 16.
  const read = await readAt(studio, "invert", 17);
  const [estimate, least, most] = read.Permittivity.match(/[\d.]+/g).map(Number);
  expect(Math.abs(estimate - 16)).toBeLessThan(1);
  expect([least < 16, most > 16]).toEqual([true, true]);
  await page.mouse.click(...(await placeOf(studio, "invert", 17)));
  await expect(studio.pane("invert")).toContainText("Trace 34");
  await expect.poll(async () => (await studio.picture(studio.pane("invert"))).shades).toBeGreaterThan(50);

  await studio.pane("invert").getByRole("tab", { name: "Profile" }).click();
  await page.locator('[data-param$="scale"] input[type=text]').fill("1000");
  await page.keyboard.press("Enter");
  await expect(studio.pane("invert").locator(".banner")).toContainText("times as strong as the model's");

  const saved = await studio.download(studio.node("save-model").getByRole("button", { name: "Download" }));
  await studio.drop([{ name: "mine.txt", bytes: saved }], '[data-node="saved"]');
  await expect(studio.node("saved")).toContainText("mine.txt");
  await studio.select("contours");
  const before = await studio.picture(studio.pane("contours"));
  await page.getByLabel("Attribute on show").selectOption({ label: "12. Envelope at 28 ns" });
  await expect(studio.pane("contours")).toContainText("Envelope at 28 ns, standoff 8 cm");
  await expect.poll(async () => (await studio.picture(studio.pane("contours"))).hash).not.toBe(before.hash);
});

test("a name given for an input stays on that input's curves", async ({ studio }) => {
  await studio.open([
    { id: "line", type: "synthetic-line" },
    { id: "one", type: "take-trace", inputs: { section: "line.section" } },
    {
      id: "both",
      type: "waveform-viewer",
      inputs: { a: "line.section", b: "one.section" },
      params: { names: "Line, Pick" },
    },
  ]);
  const names = Object.keys(await readAt(studio, "both", 20));
  expect(names.filter((name) => name.startsWith("Line: "))).toHaveLength(5);
  expect(names.at(-1)).toBe("Pick");
});

test("a recording opened on a recipe without an Import is shown on a new one", async ({ studio, page }) => {
  await studio.drop([diskFile("pipelines/dune.json")]);
  await studio.drop([rickerFile("shot.txt", 0.5, [35, 2])]);
  await expect(page.getByText("This pipeline had no Import")).toBeVisible();
  await expect(studio.node("import")).toBeInViewport({ ratio: 0.9 });
  await expect(studio.pane("import")).toBeVisible();
});

test("a recipe's parameters are listed as its nodes declare them", async ({ studio, page }) => {
  await studio.drop([diskFile("pipelines/radiation-pattern.json")]);
  await expect(page.locator(".inspector")).toContainText(/: From.*: To/s);
});

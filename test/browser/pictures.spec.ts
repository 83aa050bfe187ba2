// Compares the viewers and the exported figures with stored pictures. After a change that is meant, renew them with
//   npm run build && npx playwright test pictures --update-snapshots
// and look at what changed before committing it.
import { catalogue, createRuntime, loadPipeline } from "../../dist/lib/headless/index.js";
import { CHROMIUM_ARGS } from "../../scripts/lib/chromium.js";
import { expect, test } from "./studio.ts";

const [WIDTH, HEIGHT] = [520, 280];
/** Room for the edges of letters and lines, but not for a tick's label. */
const TOLERANCE = { threshold: 0.15, maxDiffPixels: 12 };

const node = (id, type, inputs = {}, params = {}) => ({ id, type, inputs, params });
const LINE = node("line", "synthetic-line", {}, { noise: 0 });
const WALL = { fromXM: 1, fromYM: 0.5, toXM: 3, toYM: 2, depthM: 0.5, widthM: 0.3, amplitude: 2 };
const CONTOURS = { style: "contours", scale: "slice" };
const SITE = node(
  "site",
  "synthetic-site",
  {},
  { positions: "gps", lengthM: 4, widthM: 3, lineSpacingM: 0.5, bodies: [WALL] },
);
const SLICES = [
  SITE,
  node("volume", "volume", { section: "site.section" }),
  node("slices", "slices", { volume: "volume.volume" }),
];
const TARGETS = [
  node("field", "uxo-field", {}, { count: 1, widthM: 2, heightM: 2 }),
  node("values", "uxo-forward", { targets: "field.targets" }, { noise: 0.002, lines: 7, stations: 16 }),
  node("invert", "uxo-invert", { values: "values.values" }),
];
const TRACE = [LINE, node("trace", "take-trace", { section: "line.section" })];
const SPECTRUM = [LINE, node("spectrum", "spectrum", { section: "line.section" })];
const PATTERN = [
  node("dipole", "dipole-field", {}, { antenna: "line", conductivityMsPerM: 0, cells: 128 }),
  node("pattern", "radiation-pattern", { plane: "dipole.plane" }),
];
const IN_DEPTH = { down: "depth", scaleVelocityMPerNs: 0.1 };

/** Each is the first view of its last node. */
const VIEWS = {
  section: [LINE, node("view", "section-viewer", { section: "line.section" }, IN_DEPTH)],
  plan: [
    ...SLICES,
    node("view", "plan-viewer", { slices: "slices.volume" }, { ...CONTOURS, firstSlice: 11 }),
  ],
  "uxo-plan": TARGETS,
  "uxo-maps": [...TARGETS, node("view", "uxo-viewer", { data: "invert.targets" }, { show: "maps" })],
  tracks: [SITE, node("view", "map-viewer", { section: "site.section" })],
  chart: SPECTRUM,
  curve: TRACE,
  polar: PATTERN,
  "wave-field": [node("model", "ground-model"), node("view", "wave-field", { model: "model.model" })],
};

const SIZE = { widthPx: 640, heightPx: 360 };
const saved = (data, params = {}) => node("save", "export", { data }, { format: "png", ...SIZE, ...params });
const savedUxo = (show) => node("save", "uxo-export-figure", { data: "invert.targets" }, { show, ...SIZE });
const savedSlices = (params) =>
  node("save", "export-slices", { slices: "slices.volume" }, { sizePx: 640, ...params });
const FIGURES = {
  section: [LINE, saved("line.section", IN_DEPTH)],
  wiggles: [LINE, saved("line.section", { style: "variable-area", widthPx: 400, heightPx: 240 })],
  plan: [...SLICES, savedSlices({ format: "png", slice: 11, ...CONTOURS })],
  slices: [...SLICES, savedSlices({ format: "sheet" })],
  "uxo-plan": [...TARGETS, savedUxo("plan")],
  "uxo-maps": [...TARGETS, savedUxo("maps")],
  tracks: [...VIEWS.tracks, saved("view.tracks")],
  chart: [...SPECTRUM, saved("spectrum.table")],
  curve: [...TRACE, saved("trace.section")],
  polar: [...PATTERN, saved("pattern.table")],
};

/** A view's canvases as one PNG, so that nothing of the page round it is compared. */
function flatten(host: HTMLElement) {
  const sheet = Object.assign(document.createElement("canvas"), {
    width: host.clientWidth,
    height: host.clientHeight,
  });
  const context = sheet.getContext("2d");
  context.fillStyle = "white";
  context.fillRect(0, 0, sheet.width, sheet.height);
  for (const canvas of host.querySelectorAll("canvas")) context.drawImage(canvas, 0, 0);
  return sheet.toDataURL().split(",")[1];
}

// The font is bundled, and without hinting the computer's font settings do not shape its letters.
test.use({
  colorScheme: "light",
  contextOptions: { reducedMotion: "reduce" },
  launchOptions: async ({ launchOptions }, provide) =>
    provide({ ...launchOptions, args: [...CHROMIUM_ARGS, "--font-render-hinting=none"] }),
});
test.skip(process.platform !== "linux", "Other systems draw letters differently.");

test("the viewers look as they did", async ({ studio, page }) => {
  test.slow();
  for (const [name, nodes] of Object.entries(VIEWS)) {
    const { id } = nodes.at(-1);
    await studio.open(nodes);
    await studio.select(id);
    if (name === "wave-field") await page.getByLabel("Time on show").fill("60");
    const view = studio.pane(id).locator(".view").first();
    await view.evaluate(
      (host: HTMLElement, [width, height]) =>
        void Object.assign(host.style, { position: "absolute", width: `${width}px`, height: `${height}px` }),
      [WIDTH, HEIGHT],
    );
    await expect(view.locator("canvas").first()).toHaveAttribute("width", `${WIDTH}`);
    await studio.settled();
    expect
      .soft(Buffer.from(await view.evaluate(flatten), "base64"))
      .toMatchSnapshot(`view-${name}.png`, TOLERANCE);
    await view.evaluate((host: HTMLElement) => host.removeAttribute("style"));
  }
});

test("the exported figures look as they did", async () => {
  const runtime = createRuntime({ jobs: 1 });
  for (const [name, nodes] of Object.entries(FIGURES)) {
    const pipeline = loadPipeline(
      JSON.stringify({ format: "groundwire-pipeline", version: 1, nodes }),
      catalogue,
    );
    const { files } = await runtime.evaluate(pipeline).output("save.files");
    expect.soft(Buffer.from(files[0].bytes)).toMatchSnapshot(`figure-${name}.png`, TOLERANCE);
  }
  runtime.dispose();
});

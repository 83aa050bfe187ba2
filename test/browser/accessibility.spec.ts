// The lesson player and its editor are checked in teaching.spec.ts.
import { readFileSync } from "node:fs";
import { AxeBuilder } from "@axe-core/playwright";
import { catalogue } from "../../dist/lib/index.js";
import { rd3Files } from "../support/instrumentFiles.ts";
import { expect, type Studio, test } from "./studio.ts";

/** Node types with a view of their own in the dock, and one for each other kind of result. Each is seen in its example. */
const VIEWS = {
  processing: ["fir-band-pass", "gain", "edit-traces", "compare", "spectrum", "export"],
  positions: ["edit-metadata", "map-viewer"],
  velocity: ["velocity-fit", "direct-waves", "dix-layers", "picks", "medium", "velocity-scan"],
  modelling: ["ground-model", "fdtd-model", "wave-field"],
  waveforms: ["generate-waveform", "waveform-viewer", "compare-waveforms"],
  plans: ["survey-layout", "drop-traces", "slices", "crop-volume", "cut-section", "plan-viewer"],
  UXO: ["uxo-extract", "uxo-pick", "uxo-invert", "alltem-coils"],
  antennas: ["te-tm-spectra", "radiation-pattern", "reflector-properties"],
  soil: ["soil-model", "soil-contours", "invert-soil"],
};

/** Only the colours differ between the themes, so the second is checked for contrast alone. */
async function check(studio: Studio, place: string, within?: string) {
  const { page } = studio;
  const themes = new Set<string>();
  await expect(page.locator('[aria-busy="true"], .empty:text-matches("…$")')).toHaveCount(0, {
    timeout: 90_000,
  });
  for (const second of [false, true]) {
    // By an event, since a dialog may cover the button.
    if (second) await page.locator('button[aria-label$=" theme"]').first().dispatchEvent("click");
    await studio.frames();
    const theme = await page.evaluate(() => {
      for (const animation of document.getAnimations())
        if (animation instanceof CSSTransition) animation.finish();
      return document.documentElement.style.colorScheme;
    });
    themes.add(theme);
    // The legacy mode needs no second page.
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
    if (within) axe.include(within);
    if (second) axe.withRules(["color-contrast", "link-in-text-block"]);
    const findings = (await axe.analyze()).violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) =>
        nodes.map(({ target, failureSummary }) => `${id} at ${target.join()}: ${failureSummary}`),
      );
    expect.soft(findings, `${place}, ${theme}`).toEqual([]);
  }
  expect(themes).toEqual(new Set(["light", "dark"]));
}

async function checkDialog(studio: Studio, button: string, within = "dialog[open]") {
  await studio.button(button).first().click();
  await expect(studio.page.locator(within)).toBeVisible();
  await check(studio, button, within);
  await studio.page.keyboard.press("Escape");
}

test("axe finds nothing serious in the shell, the guide and the dialogs", async ({ studio, page }) => {
  test.slow();
  await check(studio, "the first view");
  await studio.select("gain");
  await studio.button("How it works").click();
  await page.locator(".katex").first().waitFor();
  await check(studio, "a selected node");
  for (const button of ["See an example", "Gallery", "Command palette", "Shortcuts"])
    await checkDialog(studio, button);
  await studio.button("Lessons").click();
  await checkDialog(studio, "Share");
  for (const button of ["Display settings", "Save or print a figure"])
    await checkDialog(studio, button, ":popover-open");
  await studio.drop(rd3Files().slice(0, 1));
  await check(studio, "a missing header file");
});

test("axe finds nothing serious in the Run view", async ({ studio, page }) => {
  test.slow();
  await studio.button("Run view").click();
  await page.locator(".run-setup").waitFor();
  await check(studio, "before a run", ".run-view");
  await studio.drop(rd3Files(), ".run-view");
  await expect(page.locator(".run-bar output")).toContainText(/runs?:/, { timeout: 90_000 });
  await check(studio, "after a run", ".run-view");
});

for (const [topic, types] of Object.entries(VIEWS))
  test(`axe finds nothing serious in the views for ${topic}`, async ({ studio }) => {
    test.slow();
    for (const type of types) {
      const { example } = catalogue.get(type).guide;
      const { nodes } = JSON.parse(
        readFileSync(`pipelines/${typeof example === "string" ? example : "standard-2d"}.json`, "utf8"),
      );
      const node = nodes.find((each) => each.type === type) ?? {
        id: type,
        type,
        inputs: { section: "import.section" },
      };
      await studio.open(feeding(node, nodes));
      await studio.select(node.id);
      await check(studio, type, `.dock, .inspector, [data-node="${node.id}"]`);
    }
  });

/** A node and those before it, so that nothing else is computed or checked. */
function feeding(node, nodes) {
  const kept = new Set([node]);
  for (const { inputs = {} } of kept)
    for (const wire of Object.values<string>(inputs))
      kept.add(nodes.find(({ id }) => id === wire.split(".")[0]));
  return [...kept].map((each) => ({ ...each, position: undefined }));
}

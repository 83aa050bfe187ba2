import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { test as base, expect, type Page } from "@playwright/test";
import { serveStudio } from "../../dist/lib/cli/server.js";

export const diskFile = (path) => ({ name: basename(path), bytes: readFileSync(path) });

/** What a view says it shows. Its code may still be loading, so this waits until it has drawn. */
export async function drawnView(view) {
  await expect(view).toHaveAttribute("data-view", /./);
  return JSON.parse(await view.getAttribute("data-view"));
}

/** The studio as a user handles it. */
export class Studio {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  node = (id) => this.page.locator(`[data-node="${id}"]`);
  pane = (id) => this.page.locator(`[data-pane="${id}"]`);
  field = (name) => this.page.locator(`[data-param="${name}"]`);
  button = (name) => this.page.getByRole("button", { name, exact: true });

  /** Waits until everything on screen is computed and drawn. */
  async settled() {
    await this.frames();
    await expect(this.page.locator(".activity")).toHaveAttribute("data-busy", "false", { timeout: 90_000 });
    await this.frames();
    await expect(this.page.locator("body")).not.toHaveAttribute("data-drawing", "true");
  }

  frames() {
    return this.page.evaluate(async () => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    });
  }

  async select(id) {
    await this.node(id).locator(".card-title").click();
    await this.settled();
  }

  async type(param, text) {
    const input = this.field(param).locator("input[type=text]");
    await input.fill(text);
    await input.press("Enter");
    await this.settled();
  }

  async drop(files, selector = ".dock") {
    const encoded = files.map(({ name, bytes }) => ({ name, base64: Buffer.from(bytes).toString("base64") }));
    const dataTransfer = await this.page.evaluateHandle((list) => {
      const transfer = new DataTransfer();
      for (const { name, base64 } of list)
        transfer.items.add(new File([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))], name));
      return transfer;
    }, encoded);
    await this.page.dispatchEvent(selector, "drop", { dataTransfer });
    await this.settled();
  }

  /** Opens a pipeline made of these nodes. */
  open(nodes) {
    return this.drop([
      { name: "test.json", bytes: JSON.stringify({ format: "groundwire-pipeline", version: 1, nodes }) },
    ]);
  }

  async download(button) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
    return readFileSync(await file.path());
  }

  async savedPipeline() {
    return JSON.parse((await this.download(this.button("Save pipeline"))).toString());
  }

  async savedNode(id) {
    return (await this.savedPipeline()).nodes.find((node) => node.id === id);
  }

  view(id) {
    return drawnView(this.pane(id).locator(".section-view").first());
  }

  /** The place on the page where a pane draws a sample. */
  async pointOf(id, trace, sample): Promise<[number, number]> {
    const [{ plot, extent }, box] = [
      await this.view(id),
      await this.pane(id).locator(".section-view").first().boundingBox(),
    ];
    return [
      box.x + plot.x + ((trace + 0.5 - extent.left) / (extent.right - extent.left)) * plot.width,
      box.y + plot.y + ((sample + 0.5 - extent.top) / (extent.bottom - extent.top)) * plot.height,
    ];
  }

  /** The picture's colour at a place on the page. */
  colourAt(id, point) {
    return this.pane(id)
      .locator(".section-view canvas")
      .first()
      .evaluate((canvas: HTMLCanvasElement, [x, y]) => {
        const box = canvas.getBoundingClientRect();
        return [
          ...canvas
            .getContext("2d")
            .getImageData(x - box.x, y - box.y, 1, 1)
            .data.subarray(0, 3),
        ];
      }, point);
  }

  /** A hash of the middle of a canvas, and how many shades it has. */
  picture(within) {
    return within
      .locator("canvas")
      .first()
      .evaluate((canvas: HTMLCanvasElement) => {
        const { data } = canvas
          .getContext("2d")
          .getImageData(0.2 * canvas.width, 0.1 * canvas.height, 0.45 * canvas.width, 0.65 * canvas.height);
        return { hash: data.reduce((hash, byte) => (hash * 31 + byte) | 0, 0), shades: new Set(data).size };
      });
  }

  async readout(id) {
    const fields = this.pane(id).locator("[data-readout]");
    return Object.fromEntries(
      await fields.evaluateAll((all: HTMLElement[]) =>
        all.map((each) => [each.dataset.readout, each.textContent]),
      ),
    );
  }

  async drag(from, to) {
    const middle = async (where): Promise<[number, number]> => {
      if (Array.isArray(where)) return [where[0], where[1]];
      const box = await where.boundingBox();
      return [box.x + box.width / 2, box.y + box.height / 2];
    };
    await this.page.mouse.move(...(await middle(from)));
    await this.page.mouse.down();
    await this.page.mouse.move(...(await middle(to)), { steps: 6 });
    await this.page.mouse.up();
    await this.settled();
  }
}

/** Gives each test the built studio, freshly opened, and fails it on any error in the page. */
export const test = base.extend<{ studio: Studio }>({
  async studio({ page }, provide) {
    const server = await serveStudio("dist/studio", 0);
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const studio = new Studio(page);
    await studio.settled();
    await expect
      .poll(async () => (await studio.picture(studio.pane("processed"))).shades)
      .toBeGreaterThan(100);
    await provide(studio);
    server.close();
    expect(errors).toEqual([]);
  },
});

export { expect };

import { test as plain } from "@playwright/test";
import { expect, test } from "./studio.ts";

plain.beforeEach(({ page }) =>
  page.addInitScript(() => {
    const getContext = Reflect.get(HTMLCanvasElement.prototype, "getContext");
    window.contexts = [];
    HTMLCanvasElement.prototype.getContext = function (...args) {
      const context = getContext.apply(this, args);
      if (args[0] === "webgl2") window.contexts.push(context);
      return context;
    };
  }),
);

test("after the WebGL context is lost for good, twice, the same pictures come back", async ({
  studio,
  page,
}) => {
  const pictureOf = async (id) => {
    await studio.select(id);
    return studio.picture(studio.pane(id));
  };
  const before = await pictureOf("gain");
  expect(before.shades).toBeGreaterThan(50);
  for (let loss = 0; loss < 2; loss++) {
    await pictureOf("dewow");
    const lost = await page.evaluate(() => {
      const live = window.contexts.filter((context) => !context.isContextLost());
      for (const context of live) context.getExtension("WEBGL_lose_context").loseContext();
      return live.length;
    });
    expect(lost).toBeGreaterThan(0);
    await expect.poll(() => pictureOf("gain")).toEqual(before);
  }
});

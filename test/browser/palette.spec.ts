import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./studio.ts";

test("the palette folds its topics, and follows the selection", async ({ studio, page }) => {
  const palette = page.getByRole("navigation", { name: "Node palette" });
  const item = (name) => palette.getByRole("button", { name, exact: true });
  await expect(item("Gain")).toBeInViewport();
  await expect(item("UXO invert")).toHaveCount(0);
  await palette.getByRole("button", { name: /^UXO/ }).click();
  await expect(item("UXO invert")).toBeVisible();

  await studio.select("gain");
  await expect(palette.getByRole("heading").first()).toHaveText("Can follow Gain");
  await item("Volume").click();
  await expect(palette.getByRole("heading").first()).toHaveText("Can follow Volume");
  await expect(palette.locator(".palette-item").first()).toHaveText("Slices");
  await expect(item("Slices")).toBeInViewport();
  expect((await new AxeBuilder({ page }).include(".palette").analyze()).violations).toEqual([]);
});

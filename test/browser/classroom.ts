import type { Studio } from "./studio.ts";

/** The lesson panel, as a student handles it. */
export function classroom(studio: Studio) {
  const { page } = studio;
  const panel = page.locator(".lesson");
  return {
    panel,
    verdict: (kind) => panel.locator(`[data-verdict="${kind}"]`),
    async follow(fragment) {
      await page.goto(`${page.url().split("#")[0]}#${fragment}`);
    },
    async goTo(step) {
      await panel.getByRole("button", { name: `Step ${step}:` }).click();
    },
    async set(setting, value) {
      const input = panel.locator(`[data-param="${setting.split(".")[1]}"] input[type=text]`);
      await input.fill(String(value));
      await input.press("Enter");
    },
    async answer(value) {
      await panel.getByLabel("Your answer").fill(String(value));
      await panel.locator("button[type=submit]").click();
    },
    check: () => panel.locator("button[type=submit]").click(),
    async report(student) {
      await panel.getByLabel("Your name").fill(student);
      const [file] = await Promise.all([
        page.waitForEvent("download", { timeout: 90_000 }),
        studio.button("Save the report").click(),
      ]);
      return { name: file.suggestedFilename(), path: await file.path() };
    },
  };
}

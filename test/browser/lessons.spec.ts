import { readFileSync } from "node:fs";
import { catalogue, loadPipeline, Runtime, setParam } from "../../dist/lib/index.js";
import { COURSE, SOLUTIONS } from "../support/course.ts";
import { classroom } from "./classroom.ts";
import { expect, test } from "./studio.ts";

const SEED = 4711;
const SLOW = { timeout: 90_000 };

async function truthOf(file, { truth }) {
  if (typeof truth !== "object") return truth;
  const [id, name] = truth.from.split(".");
  if (!truth.name) return file.nodes.find((node) => node.id === id).params[name];
  const seeded = setParam(loadPipeline(file, catalogue), catalogue, file.lesson.seed, SEED);
  return (await new Runtime({ catalogue }).evaluate(seeded).output(truth.from)).summary[truth.name];
}

for (const [number, file] of COURSE) {
  test(`lesson ${file.title}: each wrong answer fails, and each right one passes`, async ({
    studio,
    page,
  }) => {
    test.setTimeout(400_000);
    const room = classroom(studio);
    const { steps, seed } = file.lesson;
    await room.follow(`lesson=${number}${seed ? `&seed=${SEED}` : ""}`);
    for (const [index, { title, node, check }] of steps.entries()) {
      await expect(room.panel.getByRole("heading", { name: title, exact: true })).toBeVisible();
      await studio.settled();
      await expect(page.locator(".dock canvas, .dock table").first(), `${node} at "${title}"`).toBeVisible();
      await expect(page.locator(".dock .error, .lesson .error, .notice.error")).toHaveCount(0);

      const give = async (right) => {
        if (check.kind === "choice") {
          const { text } = check.options.find((option) => Boolean(option.right) === right);
          await room.panel.getByLabel(text, { exact: true }).check();
          return room.check();
        }
        const truth = await truthOf(file, check);
        if (check.kind === "number") return room.answer(right ? truth : truth + (1.5 * check.tolerance || 1));
        // The wrong answer to the other kinds is to change nothing.
        const [setting, value] = SOLUTIONS[`${number}.${index + 1}`] ?? [check.param, truth];
        if (right) await room.set(setting, value);
        return room.check();
      };
      if (check?.kind === "text") await room.panel.getByLabel("Your answer").fill(`My view of ${title}`);
      else if (check) {
        await give(false);
        await expect(room.verdict("wrong"), title).toHaveText(/^Not .+\. \S/, SLOW);
        await expect(room.verdict("right")).toHaveCount(0);
        await give(true);
        await expect(room.verdict("right"), title).toBeVisible(SLOW);
      }
      await room.panel.locator(".lesson-foot button").last().click();
    }
    const marked = steps.filter(({ check }) => check && check.kind !== "text").length;
    await expect(room.panel.getByRole("heading", { name: `${marked} of ${marked} right` })).toBeVisible();
    const report = readFileSync((await room.report("Ada")).path, "utf8");
    for (const part of [`${marked} of ${marked} right`, "My view of", "<img"])
      expect(report.includes(part), part).toBe(true);
    expect(report.match(/class="error".*/)).toBeNull();
  });
}

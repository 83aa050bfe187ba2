import { expect, test } from "vitest";
import { Pace, progressText } from "../../src/replay/progress.ts";

test("the time left follows the runs that did work, and counts those under way", () => {
  let nowMs = 0;
  const pace = new Pace(100, () => nowMs);
  expect(progressText(pace.progress)).toBe("0 of 100");
  nowMs = 5000;
  for (let run = 0; run < 50; run++) pace.finish(true);
  nowMs += 25_000;
  pace.running.add(() => 0.5);
  expect(pace.progress.secondsLeft).toBeNull();
  pace.finish();
  pace.finish();
  // 2.5 runs took 25 s, and 47.5 are left.
  expect(pace.progress).toEqual({ done: 52, total: 100, share: 0.525, secondsLeft: 475 });
  expect(progressText(pace.progress)).toBe("52 of 100, about 8 min left");
});

test("a lone run shows its share", () => {
  expect(progressText({ done: 0, total: 1, share: 0.426, secondsLeft: 7260 })).toBe(
    "42 %, about 2 h 1 min left",
  );
});

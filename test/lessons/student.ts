// A student without a screen: reads the data that a step shows, and hands in an answer.
import { expect } from "vitest";
import { axisValue, traceOf } from "../../src/data/section.ts";
import { judge } from "../../src/graph/lesson/judge.ts";
import { pathAt } from "../../src/graph/lesson/path.ts";
import { readLesson } from "../../src/graph/lesson/read.ts";
import { withSetting } from "../../src/graph/lesson/settings.ts";
import { loadPipeline } from "../../src/graph/load.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { Runtime } from "../../src/runtime/runtime.ts";
import { COURSE } from "../support/course.ts";

const runtime = new Runtime({ catalogue });
const output = (pipeline, reference) => runtime.evaluate(pipeline).output(reference);
const changed = (pipeline, settings) =>
  Object.entries(settings).reduce((now, [name, value]) => withSetting(now, catalogue, name, value), pipeline);

/** Steps count from 1. `own` is what the student changes, and `given` what the lesson's start has instead. */
export function stepOf(number, step, own = {}, given = {}) {
  const start = changed(loadPipeline(COURSE.get(number), catalogue), given);
  const lesson = readLesson(start, catalogue);
  const path = pathAt(start, catalogue, lesson, step - 1);
  const work = changed(path, own);
  const { check } = lesson.steps[step - 1];
  return {
    // oxlint-disable-next-line no-explicit-any -- each test knows which kind of value it asks for
    see: (reference): Promise<any> => output(work, reference),
    async passes(answer: number | string = "") {
      const { right, shown } = await judge(check, String(answer), { catalogue, work, path, output });
      expect(right, `${shown} at step ${step} of lesson ${number}`).toBe(true);
    },
  };
}

/** The largest sample of the trace nearest to `xM`, between two places on the vertical axis. */
export function peakAt(section, xM, from, to, size = (value) => value) {
  const offs = Array.from(section.columns.distanceM ?? [0], (at: number) => Math.abs(at - xM));
  const samples = Array.from(traceOf(section, offs.indexOf(Math.min(...offs))), (value, i) => ({
    at: axisValue(section.axis, i),
    value: size(value),
  }));
  return samples.filter(({ at }) => at >= from && at <= to).reduce((a, b) => (b.value > a.value ? b : a));
}

/** The places of the local peaks that reach a share of the highest. */
export function humpsOf(places, values, share) {
  const least = share * Math.max(...values);
  return places.filter(
    (_, i) => values[i] > least && values[i] > values[i - 1] && values[i] >= values[i + 1],
  );
}

/** Where along the line the bright spots are, between two places on the vertical axis. */
export function spotsOf(section, from, to, share) {
  const places = [...section.columns.distanceM];
  return humpsOf(
    places,
    places.map((xM) => peakAt(section, xM, from, to).value),
    share,
  );
}

export function peakMhz({ columns: [frequencies, amplitudes] }) {
  return frequencies.values[amplitudes.values.indexOf(Math.max(...amplitudes.values))];
}

export const firstRow = ({ columns }) =>
  Object.fromEntries(columns.map(({ name, values }) => [name, values[0]]));

import { LINE } from "../harness.js";

const CASES = {
  Mean: { type: "smooth", settings: { method: "boxcar" } },
  RMS: { type: "background-removal", settings: { window: "moving", statistic: "rms" } },
  Median: { type: "smooth", settings: { method: "median" } },
};
const DIRECTIONS = [
  { direction: "spatial", name: "widthM", unit: "traces", widths: [5, 51, 501, 2001] },
  { direction: "temporal", name: "windowNs", unit: "samples", widths: [5, 21, 101, 401] },
];

export default async function windows(bench) {
  for (const { direction, name, unit, widths } of DIRECTIONS) {
    for (const [label, { type, settings }] of Object.entries(CASES)) {
      const times = await bench.medians(
        widths.map((width) => [
          LINE,
          {
            id: "node",
            type,
            inputs: { section: "line.section" },
            params: { ...settings, direction, [name]: `${width} ${unit}` },
          },
        ]),
      );
      const each = widths
        .map((width, index) => `${width}: ${times[index].toFixed(0)} ms`.padStart(14))
        .join("");
      const growth = `${(times.at(-1) / times[0]).toFixed(2)}× the time for ${Math.round(widths.at(-1) / widths[0])}× the width`;
      console.log(`  ${`${label}, ${unit}`.padEnd(16)}${each}  ${growth}`);
    }
  }
}

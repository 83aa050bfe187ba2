import { LINE } from "../harness.js";

const WIDTHS = { spatial: [5, 51, 501, 2001], temporal: [5, 21, 101, 401] };
const CASES = [
  ["Mean", "spatial", "background-removal", { window: "moving" }],
  ["RMS", "spatial", "background-removal", { window: "moving", statistic: "rms" }],
  ["Median", "spatial", "smooth", { method: "median" }],
  ["Mean", "temporal", "smooth", { method: "boxcar", direction: "temporal" }],
  ["AGC", "temporal", "gain", { method: "agc" }],
  ["Median", "temporal", "smooth", { method: "median", direction: "temporal" }],
];

export default async function windows(bench) {
  for (const [label, direction, type, settings] of CASES) {
    const widths = WIDTHS[direction];
    const [name, unit] = direction === "spatial" ? ["widthM", "traces"] : ["windowNs", "samples"];
    const times = await bench.medians(
      widths.map((width) => [
        LINE,
        {
          id: "node",
          type,
          inputs: { section: "line.section" },
          params: { ...settings, [name]: `${width} ${unit}` },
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

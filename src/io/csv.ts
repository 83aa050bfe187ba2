import { InputError } from "../data/errors.ts";
import { axisValue, type Domain, type Section } from "../data/section.ts";
import { roundTo, tidyFloat32 } from "../data/units.ts";
import { encodeText } from "./text.ts";

export const AXIS_HEADINGS: Record<Domain, string> = {
  time: "timeNs",
  depth: "depthM",
  elevation: "elevationM",
  sample: "sample",
};

/** About what fits in the longest text that can be read back. */
const MAX_CELLS = 20_000_000;

/** A row per sample and a column per trace, as the section is drawn. A missing sample is an empty cell. */
export function writeSectionCsv(section: Section): Uint8Array {
  const { traces, samplesPerTrace, data, columns } = section;
  if (data.length > MAX_CELLS) {
    throw new InputError(
      `CSV is limited to ${MAX_CELLS / 1e6} million samples, and this has ${data.length}. Export NPY or SU.`,
    );
  }
  const across = (cell: (trace: number) => string | number): string =>
    Array.from({ length: traces }, (_, trace) => cell(trace)).join(",");
  const heading = (trace: number): string =>
    columns.distanceM ? `${roundTo(columns.distanceM[trace], 12)} m` : `trace ${trace}`;
  const rows = [`${AXIS_HEADINGS[section.axis.domain]},${across(heading)}`];
  for (let sample = 0; sample < samplesPerTrace; sample++) {
    const cells = across((trace) => {
      const value = data[trace * samplesPerTrace + sample];
      return Number.isNaN(value) ? "" : Number.isInteger(value) ? value : tidyFloat32(value);
    });
    rows.push(`${roundTo(axisValue(section.axis, sample), 12)},${cells}`);
  }
  return encodeText(`${rows.join("\n")}\n`);
}

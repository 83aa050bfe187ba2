import { InputError } from "../../data/errors.ts";
import { axisValue, type Domain, type Section } from "../../data/section.ts";
import { roundTo, tidyFloat32 } from "../../data/units.ts";
import { encodeText } from "../bytes/text.ts";

const AXIS_HEADINGS: Record<Domain, string> = {
  time: "timeNs",
  depth: "depthM",
  elevation: "elevationM",
  sample: "sample",
};

/** About what fits in the longest text that can be read back. */
const MAX_CELLS = 20_000_000;

/** A row per sample and a column per trace, as the section is drawn, under a row of headings. */
function rowsOf(section: Section, delimiter: string, missing: string): string[] {
  const { traces, samplesPerTrace, data, columns } = section;
  if (data.length > MAX_CELLS) {
    throw new InputError(
      `Text is limited to ${MAX_CELLS / 1e6} million samples, and this has ${data.length}. Export NPY or SU.`,
    );
  }
  const across = (cell: (trace: number) => string | number): string =>
    Array.from({ length: traces }, (_, trace) => cell(trace)).join(delimiter);
  const heading = (trace: number): string =>
    traces === 1 && section.quantity?.label === "Amplitude"
      ? "amplitude"
      : columns.distanceM
        ? `${roundTo(columns.distanceM[trace], 12)} m`
        : `trace ${columns.sourceTrace[trace]}`;
  const rows = [`${AXIS_HEADINGS[section.axis.domain]}${delimiter}${across(heading)}`];
  for (let sample = 0; sample < samplesPerTrace; sample++) {
    const cells = across((trace) => {
      const value = data[trace * samplesPerTrace + sample];
      return Number.isNaN(value) ? missing : Number.isInteger(value) ? value : tidyFloat32(value);
    });
    rows.push(`${roundTo(axisValue(section.axis, sample), 12)}${delimiter}${cells}`);
  }
  return rows;
}

/** A missing sample is an empty cell. */
export function writeSectionCsv(section: Section): Uint8Array {
  return encodeText(`${rowsOf(section, ",", "").join("\n")}\n`);
}

/** Columns parted by tabs, under comments that say where they came from. */
export function writeSectionText(section: Section): Uint8Array {
  const [headings, ...rows] = rowsOf(section, "\t", "NaN");
  const steps = section.history.map(({ type }) => type).join(", ") || "none";
  const comments = [`From: ${section.source?.name ?? section.line}`, `Steps: ${steps}`].map((line) =>
    line.replace(/\p{Cc}/gu, " "),
  );
  return encodeText(`${[...[...comments, headings].map((line) => `# ${line}`), ...rows].join("\n")}\n`);
}

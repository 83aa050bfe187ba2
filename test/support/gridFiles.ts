import { dt1Files } from "./instrumentFiles.ts";

/** Each line's positions are [share of the line, x, y]. */
export function gfpFile(name, lines: Record<string, (number | string)[][]>, units = "m") {
  const rows = Object.entries(lines).flatMap(([stem, positions]) => [
    `    <Line name="${stem}">`,
    `      <DataFile name="${stem}">`,
    ...positions.map(
      ([share, x, y]) =>
        `        <Position normalized_file_pos="${share}" X="${x}" Y="${y}" Z="NA" units="${units}"/>`,
    ),
    "      </DataFile>",
    "    </Line>",
  ]);
  const text = ['<?xml version="1.0"?>', "<Grid>", "  <LineSet>", ...rows, "  </LineSet>", "</Grid>", ""];
  return { name, bytes: new TextEncoder().encode(text.join("\r\n")) };
}

/** Lines 10 m long, each with samples of its own. */
export const gridLines = (...stems: string[]) =>
  stems.flatMap((stem, line) =>
    dt1Files({
      stem,
      traces: 41,
      samples: 64,
      windowNs: 51.2,
      value: (trace, i) => (i === 20 ? 9000 : trace + line),
    }),
  );

import type { Picks } from "../../data/picks.ts";
import type { Section } from "../../data/section.ts";
import type { Table } from "../../data/table.ts";
import { writePicks } from "../../io/tables/picksWriter.ts";
import { writeTableCsv, writeTableJson } from "../../io/tables/tableWriter.ts";
import { WRITERS, writeSection } from "../../io/writing/write.ts";
import type { ExportFormat } from "./kind.ts";

type Formats<Of> = Record<string, ExportFormat<Of>>;

/** Of any kind that has `figures`. */
export const FIGURE_FORMATS: Readonly<Record<string, string>> = { png: "PNG figure", svg: "SVG figure" };

const writeLine: ExportFormat<Section>["write"] = (section, name, { warn, ...options }) => {
  const { files, warnings } = writeSection(section, name, options);
  for (const warning of warnings) warn(warning);
  return files;
};

export const SECTION_FORMATS: Formats<Section> = Object.fromEntries(
  WRITERS.map(({ title, extensions }) => [extensions[0], { label: title, write: writeLine }]),
);

export const TABLE_FORMATS: Formats<Table> = {
  csv: { label: "CSV", write: (table, name) => [{ name, bytes: writeTableCsv(table) }] },
  json: { label: "JSON", write: (table, name) => [{ name, bytes: writeTableJson(table) }] },
};

export const PICKS_FORMATS: Formats<Picks> = Object.fromEntries(
  Object.entries({ csv: "CSV", json: "JSON", geojson: "GeoJSON" }).map(([format, label]) => [
    format,
    { label, write: (picks, name, { warn }) => [{ name, bytes: writePicks(picks, format, warn) }] },
  ]),
);

import type { NamedBytes } from "../../data/files.ts";
import type { Section } from "../../data/section.ts";
import type { Table } from "../../data/table.ts";
import type { ChartSpec } from "../../figures/chartFrame.ts";
import type { MapScene } from "../../figures/map/mapFrame.ts";
import type { Page } from "../../figures/page.ts";
import type { PolarSpec } from "../../figures/polarFrame.ts";
import type { WriteOptions } from "../../io/writing/writer.ts";

/** What a value is shown as, on screen and in a figure: at most one picture, and rows or words. */
export interface ValueView {
  readonly section?: Section;
  readonly charts?: readonly ChartSpec[];
  readonly polar?: PolarSpec;
  readonly map?: MapScene;
  /** Any other picture. */
  readonly page?: Page;
  readonly rows?: Table;
  /** A few words, for where there is no picture. */
  readonly summary?: string;
}

export const PORT_SHAPES = [
  "circle",
  "ring",
  "square",
  "diamond",
  "triangle",
  "hexagon",
  "trapezoid",
  "funnel",
  "slant",
  "kite",
  "cross",
] as const;

/** Shape and colour together tell the kinds apart. */
export interface PortStyle {
  readonly shape: (typeof PORT_SHAPES)[number];
  readonly colours: readonly [onLight: string, onDark: string];
}

export interface ExportFormat<Of> {
  readonly label: string;
  /** `name` ends with the format's extension. */
  write(
    this: void,
    value: Of,
    name: string,
    options: WriteOptions & { warn(this: void, message: string): void },
  ): NamedBytes[];
}

/** All that the editor, the viewers and Export know of a kind of value. */
export interface KindEntry<Of> {
  /** As it stands in a sentence: "a section", "picks". */
  readonly label: string;
  readonly port: PortStyle;
  /** A lighter value for a thumbnail to keep. Without it, a thumbnail keeps the value itself. */
  preview?(this: void, value: Of): Of;
  view(this: void, value: Of): ValueView;
  /** What Export writes it as, by extension. The first is the default. */
  readonly formats?: Readonly<Record<string, ExportFormat<Of>>>;
  /** Export also draws its view, as PNG or SVG. */
  readonly figures?: boolean;
}

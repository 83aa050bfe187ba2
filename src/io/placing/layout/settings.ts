import type { Report } from "../report.ts";

/** The parameters of Survey layout, whose help says what each means. */
export interface LayoutSettings {
  readonly method: "auto" | "spacing" | "table" | "gps" | "grid-file";
  readonly lineSpacingM: number | "auto";
  readonly zigzag: boolean;
  readonly direction: "+x" | "+y" | "-x" | "-y";
  readonly advance: "rising" | "falling";
  readonly order: "names" | "given";
  readonly lineLengthM: number | "auto";
  readonly fitToLength: boolean;
  readonly reversed: string;
  readonly startOffsets: string;
  readonly crossLines: string;
  readonly crossSpacingM: number | "auto";
  readonly crossLengthM: number | "auto";
  readonly channelSpacingM: number;
  readonly corners: readonly Readonly<Record<"xM" | "yM" | "easting" | "northing", number>>[];
  readonly crs: string;
}

/** The value that an `"auto"` setting takes, once the report has been told. */
export function taken<Value extends string | number>(
  report: Report,
  name: keyof LayoutSettings,
  value: Value,
): Value {
  report.derive?.(name, value);
  return value;
}

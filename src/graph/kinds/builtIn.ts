import { previewOf } from "../../data/preview.ts";
import { countOf, formatNumber } from "../../data/units.ts";
import type { PluginKind, ValueKind, ValueOf } from "../../data/value.ts";
import { mediumCharts } from "../../figures/mediumCharts.ts";
import { modelChart } from "../../figures/modelPicture.ts";
import { strongestLevel } from "../../figures/plan/planColours.ts";
import { DEFAULT_PLAN_DISPLAY } from "../../figures/plan/planDisplay.ts";
import { planScene } from "../../figures/plan/planScene.ts";
import { soilChart } from "../../figures/soilChart.ts";
import { FIELD_CONTRAST, peakOf, waveFieldPage } from "../../figures/waveFieldPage.ts";
import { PICKS_FORMATS, SECTION_FORMATS, TABLE_FORMATS } from "./formats.ts";
import type { KindEntry, PortStyle } from "./kind.ts";
import { channelsView, fieldView, picksView, surveyedView, tableView } from "./views.ts";

const COLOURS = {
  teal: ["#0f8f85", "#3cc7b7"],
  amber: ["#c77700", "#f3b24d"],
  blue: ["#4a72c9", "#86a9f7"],
  pink: ["#b5489a", "#e592d0"],
  brown: ["#8a6238", "#cfa676"],
  green: ["#5c8a1e", "#a4d160"],
  red: ["#c2402f", "#f58f80"],
  violet: ["#7a4fd0", "#b79bf5"],
  grey: ["#5f6875", "#9aa4b2"],
} as const;

const port = (shape: PortStyle["shape"], colour: keyof typeof COLOURS): PortStyle => ({
  shape,
  colours: COLOURS[colour],
});

/** A kind that is added to `Value` does not compile until it has its entry here. */
export const BUILT_IN_KINDS: { readonly [Kind in Exclude<ValueKind, PluginKind>]: KindEntry<ValueOf<Kind>> } =
  {
    section: {
      label: "a section",
      port: port("circle", "teal"),
      preview: previewOf,
      view: (section) => ({ section }),
      formats: SECTION_FORMATS,
      figures: true,
    },
    // It looks like a section, since the two are wired to each other.
    survey: {
      label: "a survey",
      port: port("circle", "teal"),
      view: ({ sections }) => ({ summary: countOf(sections.length, "section") }),
    },
    number: {
      label: "a number",
      port: port("square", "amber"),
      view: ({ value, unit }) => ({ summary: `${formatNumber(value)} ${unit}` }),
    },
    table: {
      label: "a table",
      port: port("diamond", "blue"),
      view: tableView,
      formats: TABLE_FORMATS,
      figures: true,
    },
    picks: { label: "picks", port: port("triangle", "pink"), view: picksView, formats: PICKS_FORMATS },
    medium: {
      label: "a medium",
      port: port("hexagon", "brown"),
      view: (medium) => ({ charts: mediumCharts(medium) }),
    },
    model: {
      label: "a model",
      port: port("trapezoid", "green"),
      view: (model) => ({ charts: [modelChart(model)] }),
    },
    wavefield: {
      label: "a wave field",
      port: port("ring", "red"),
      view: (field) => ({
        page: waveFieldPage(field, Math.floor(0.4 * field.timesNs.length), peakOf(field) / FIELD_CONTRAST),
      }),
    },
    volume: {
      label: "a volume",
      port: port("square", "violet"),
      view: (volume) => ({ map: planScene(volume, strongestLevel(volume), DEFAULT_PLAN_DISPLAY) }),
    },
    features: {
      label: "features",
      port: port("cross", "pink"),
      view: ({ features }) => ({ summary: countOf(features.length, "feature") }),
    },
    "uxo-values": { label: "UXO values", port: port("hexagon", "violet"), view: surveyedView },
    "uxo-targets": { label: "UXO targets", port: port("cross", "violet"), view: surveyedView },
    "uxo-coils": { label: "a set of coils", port: port("ring", "amber"), view: channelsView },
    "uxo-calibration": { label: "a calibration", port: port("kite", "amber"), view: channelsView },
    "scan-plane": { label: "a scan plane", port: port("slant", "violet"), view: fieldView },
    "plane-waves": { label: "plane waves", port: port("kite", "pink"), view: fieldView },
    "soil-library": {
      label: "a soil library",
      port: port("trapezoid", "brown"),
      view: (soils) => ({ charts: [soilChart(soils)] }),
    },
    "soil-model": {
      label: "a soil model",
      port: port("funnel", "red"),
      view: (soils) => ({ charts: [soilChart(soils)] }),
    },
    files: {
      label: "files",
      port: port("funnel", "grey"),
      view({ files }) {
        const named = files
          .slice(0, 3)
          .map(({ name, bytes }) => `${name} (${countOf(bytes.length, "byte")})`);
        const more = files.length > named.length ? ` and ${files.length - named.length} more` : "";
        return { summary: `It writes ${named.join(", ")}${more}.` };
      },
    },
  };

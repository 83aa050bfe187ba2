import { InputError } from "../../data/errors.ts";
import { safeFileName } from "../../data/files.ts";
import { chartsPage } from "../../figures/chartFigure.ts";
import { mapPage } from "../../figures/map/groundMap.ts";
import { type Page, pageFile } from "../../figures/page.ts";
import { convergenceChart } from "../../figures/uxo/charts.ts";
import {
  channelsIn,
  fitSheet,
  planSheet,
  RESPONSE_LABELS,
  responseSheet,
  responsesIn,
} from "../../figures/uxo/sheet.ts";
import { uxoPlanScene, uxoSheetScene } from "../../figures/uxo/sheetScene.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { figureParams } from "../output/figureExport.ts";
import { fileNameParam } from "../shared/fileName.ts";
import { countParam } from "./shared/params.ts";
import { UXO_FIGURES } from "./viewer.ts";

const PLAN_KEY = "Targets (arrow: rod; oval: disk; dot: ball; diamond: no shape; ?: not confident)";

export const exportFigure = defineNode({
  type: "uxo-export-figure",
  version: 1,
  title: "Export UXO figure",
  category: "UXO",
  summary: "Draws the plan, the response maps, or a target's fit or convergence, as PNG or SVG.",
  keywords: "alltem save download picture report",
  guide: {
    use: "For a report, or to have every replay draw its plan beside the dig list.",
    risk: "The maps are interpolated between the lines, so they look better sampled than they are.",
    example: "uxo-processing",
  },
  face: ["name", "show"],
  inputs: { data: port.of(["uxo-values", "uxo-targets"]) },
  outputs: { files: port.files() },
  params: {
    name: fileNameParam("plan"),
    format: param.choice({
      label: "Format",
      default: "png",
      options: { png: "PNG figure", svg: "SVG figure" },
      help: "SVG keeps the lettering and the marks as vectors.",
    }),
    show: param.choice({
      label: "Show",
      default: "plan",
      options: UXO_FIGURES,
      help: "Fit and Convergence need targets.",
    }),
    response: param.choice({
      label: "Response",
      default: "static",
      options: RESPONSE_LABELS,
      when: { show: ["plan", "fit", "convergence"] },
      help: "Which of the two is drawn.",
    }),
    channel: param.text({
      label: "Channel",
      default: "",
      when: { show: ["plan", "maps", "fit"] },
      help: "Empty is all of them, or for the plan the master channel.",
    }),
    target: {
      ...countParam("Target", 1, 20, "Its number in the list."),
      when: { show: ["fit", "convergence"] },
    },
    title: { ...figureParams.title, help: "Empty says what is shown." },
    widthPx: figureParams.widthPx,
    heightPx: figureParams.heightPx,
    dpi: figureParams.dpi,
  },
  async run({ data }, { name, format, show, response, channel, target: number, title, ...size }) {
    const [values, targets] = data.kind === "uxo-targets" ? [data.survey, data.targets] : [data, []];
    const [channels, responses] = [channelsIn(values), responsesIn(values)];
    if (channel !== "" && show !== "convergence" && !channels.includes(channel))
      throw new InputError(`There is no channel ${channel}. Set channel to one of ${channels.join(", ")}.`);
    if (show === "maps" ? responses.length === 0 : !responses.includes(response))
      throw new InputError(
        `There are no ${response} values to draw. Choose the other response, or supply them.`,
      );
    const draw = (page: Page, usual: string): Promise<Uint8Array> =>
      pageFile(page, format, { ...size, title: title || usual });
    const drawn = async (): Promise<Uint8Array> => {
      if (show === "maps")
        return draw(mapPage(uxoSheetScene(responseSheet(values, channel))), "Response maps");
      if (show === "plan")
        return draw(
          mapPage(uxoPlanScene(planSheet(values, response, channel), { windows: values.windows, targets })),
          targets.length > 0 ? PLAN_KEY : "Plan",
        );
      const target = targets.at(number - 1);
      const [fit, sheet] = [target?.[response], target && fitSheet(target, response, channel)];
      if (!fit || !sheet)
        throw new InputError(
          `There is no ${response} fit of target ${number}. Wire in UXO invert, and set target to one that it fitted.`,
        );
      const usual = `T${number}: ${response} fit`;
      return draw(
        show === "fit" ? mapPage(uxoSheetScene(sheet)) : chartsPage([convergenceChart(fit)]),
        usual,
      );
    };
    return {
      files: {
        kind: "files" as const,
        files: [{ name: `${safeFileName(name)}.${format}`, bytes: await drawn() }],
      },
    };
  },
});

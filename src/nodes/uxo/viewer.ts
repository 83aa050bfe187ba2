import { defineNode, param, port } from "../../graph/index.ts";

export const UXO_FIGURES = { plan: "Plan", maps: "Maps", fit: "Fit", convergence: "Convergence" };
const UXO_VIEWS = { ...UXO_FIGURES, table: "Table" };

export const uxoViewer = defineNode({
  type: "uxo-viewer",
  version: 1,
  title: "UXO viewer",
  category: "UXO",
  summary: "Shows response maps and, for targets, their plan, fit, convergence and table.",
  keywords: "alltem view display observed predicted residual",
  guide: {
    use: "To judge a fit: its residual should look like noise. With modelled targets wired in as well, the plan marks where they truly are.",
    risk: "Each channel's map has its own colour scale, so noise in a weak channel looks as strong as a target in another.",
    example: "uxo-round-trip",
  },
  viewer: true,
  inputs: {
    data: port.of(["uxo-values", "uxo-targets"]),
    truth: port.optional(port.table({ label: "True targets" })),
  },
  outputs: {},
  params: {
    show: param.choice({
      label: "Show",
      default: "plan",
      options: UXO_VIEWS,
      view: true,
      help: "Fit and Convergence need targets.",
    }),
  },
  run: () => ({}),
});

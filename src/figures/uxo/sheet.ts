// Which maps each view of a survey or of its targets is made of.
import { RESPONSES, type Response, type UxoTarget, type UxoValues } from "../../data/uxo.ts";
import { hasValues } from "../../data/uxoValues.ts";
import { difference } from "../../physics/uxo/problem.ts";
import { type Ground, groundOf, type MapImage, mapImage } from "./mapImage.ts";

export const RESPONSE_LABELS: Record<Response, string> = { static: "Static", transient: "Transient" };

export interface Tile {
  /** The response, or the part of a fit. */
  readonly series: string;
  readonly channel: string;
  readonly coil: number;
  readonly column: Float64Array;
  readonly image: MapImage | null;
  /** The colours run from minus this to plus this. */
  readonly limit: number;
}

/** Maps of the same ground: a row for each series, and a column for each channel. */
export interface Sheet {
  readonly values: UxoValues;
  readonly ground: Ground;
  readonly rows: readonly (readonly Tile[])[];
}

/** On the plan this share of the values is in scale, so that a strong target does not hide the weak ones. */
const SHARE_IN_SCALE = 0.98;

export function channelsIn(values: UxoValues): string[] {
  const present = new Set(values.coil);
  return values.coilSet.coils.filter((_, coil) => present.has(coil)).map(({ name }) => name);
}

export const responsesIn = (values: UxoValues): Response[] =>
  RESPONSES.filter((response) => hasValues(values[response]));

/** A channel that is not there stands for all of them. */
function tilesOf(values: UxoValues, series: string, column: Float64Array, only: string, share = 1): Tile[] {
  const channels = channelsIn(values);
  return (channels.includes(only) ? [only] : channels).map((channel) => {
    const coil = values.coilSet.coils.findIndex(({ name }) => name === channel);
    const image = mapImage(values, column, coil);
    const limit = image?.sizes[Math.round(share * (image.sizes.length - 1))] || image?.sizes.at(-1) || 1;
    return { series, channel, coil, column, image, limit };
  });
}

const sheetOf = (values: UxoValues, rows: Tile[][]): Sheet => ({ values, ground: groundOf(values), rows });

/** With ALLTEM's coils these are the fourteen maps of the GP Workbench manual's Figure 7. */
export function responseSheet(values: UxoValues, channel: string): Sheet {
  const rows = responsesIn(values).map((each) =>
    tilesOf(values, RESPONSE_LABELS[each], values[each], channel),
  );
  return sheetOf(values, rows);
}

/** One map: of the master channel, or else the first, unless another is named. */
export function planSheet(values: UxoValues, response: Response, channel: string): Sheet {
  const channels = channelsIn(values);
  const only = [channel, values.coilSet.master].find((name) => channels.includes(name)) ?? channels[0];
  return sheetOf(values, [
    tilesOf(values, RESPONSE_LABELS[response], values[response], only, SHARE_IN_SCALE),
  ]);
}

/** Observed and predicted share their colours. Null if that response has no fit. */
export function fitSheet(
  { values, ...target }: UxoTarget,
  response: Response,
  channel: string,
): Sheet | null {
  const predicted = target[response]?.predicted;
  if (!predicted) return null;
  const observed = tilesOf(values, "Observed", values[response], channel);
  return sheetOf(values, [
    observed,
    tilesOf(values, "Predicted", predicted, channel).map((tile, i) => ({
      ...tile,
      limit: observed[i].limit,
    })),
    tilesOf(values, "Residual", difference(values[response], predicted), channel),
  ]);
}

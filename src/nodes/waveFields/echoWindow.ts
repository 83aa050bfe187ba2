// Cuts one echo out of a record.
import { maxIndex } from "d3-array";
import { InputError } from "../../data/errors.ts";
import type { Feed } from "../../data/scanPlane.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import { envelopeOf } from "../../dsp/signals/signal.ts";
import { taperAt } from "../../dsp/signals/signalOps.ts";
import type { RunContext } from "../../graph/index.ts";
import { timesOf } from "../../physics/antenna/band.ts";
import type { EchoProblem } from "../../physics/antenna/reflector.ts";

const HALF_PERIODS = 1.75;
const LEAST_SAMPLES = 8;

interface Search {
  readonly fromNs: number | "auto";
  readonly toNs: number | "auto";
  /** When the direct waves have passed. */
  readonly clearNs: number;
  readonly periodNs: number;
  /** Added to the record's times to put them on the field's clock. */
  readonly offsetNs: number;
}

/** Times in `search` are the record's own. The result is on the field's clock. */
export function cutEcho(
  record: Feed,
  search: Search,
  context: RunContext,
): Pick<EchoProblem, "echo" | "weights"> & { peakNs: number } {
  const { data, intervalNs } = record;
  const timesNs = timesOf(record.startNs, intervalNs, data.length);
  const envelope = envelopeOf(new Float64Array(data));
  const [earliestNs, latestNs] = [
    search.fromNs !== "auto"
      ? search.fromNs
      : search.toNs === "auto"
        ? search.clearNs
        : search.toNs - 2 * HALF_PERIODS * search.periodNs,
    search.toNs === "auto" ? Infinity : search.toNs,
  ];
  const isPeak = (n: number): boolean =>
    timesNs[n] >= earliestNs &&
    timesNs[n] <= latestNs &&
    envelope[n] > envelope[n - 1] &&
    envelope[n] >= envelope[n + 1];
  const peak = maxIndex(envelope, (size, n) => (isPeak(n) ? size : undefined));
  if (peak < 0)
    throw new InputError(
      `The record has no echo after ${formatNumber(earliestNs, 3)} ns${latestNs < Infinity ? ` and before ${latestNs} ns` : ""}. Set fromNs and toNs round one.`,
    );
  const [fromNs, toNs] = (["fromNs", "toNs"] as const).map((name, end) => {
    const given = search[name];
    return given === "auto"
      ? context.derive(name, roundTo(timesNs[peak] + (2 * end - 1) * HALF_PERIODS * search.periodNs, 4))
      : given;
  });
  const [first, last] = [
    timesNs.findIndex((timeNs) => timeNs >= fromNs),
    timesNs.findLastIndex((timeNs) => timeNs <= toNs),
  ];
  if (last - first + 1 < LEAST_SAMPLES)
    throw new InputError(`The window holds under ${LEAST_SAMPLES} samples. Move fromNs and toNs apart.`);
  const taper = { fromNs, toNs, taperMhz: 1000 / search.periodNs };
  const weights = timesNs.slice(first, last + 1).map((timeNs) => taperAt(taper, timeNs));
  return {
    echo: {
      startNs: timesNs[first] + search.offsetNs,
      intervalNs,
      data: weights.map((weight, n) => weight * data[first + n]),
    },
    weights,
    peakNs: timesNs[peak] + search.offsetNs,
  };
}

// Recovers the lines of a survey from its stations alone, for a table whose rows are in any order.
import { greatest, groups, pairs, sort } from "d3-array";
import { median, spreadIndices } from "../../dsp/statistics/statistics.ts";

export interface Station {
  readonly x: number;
  readonly y: number;
  /** "" if the table does not say. */
  readonly line: string;
}

const SAMPLED_STATIONS = 200;

const apart = (a: Station, b: Station): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

/** The usual step to the nearest station, and its mean heading from north. */
function usualStep(stations: readonly Station[]): { stepM: number; heading: number } {
  const steps = spreadIndices(stations.length, SAMPLED_STATIONS).map((index) => {
    const from = stations[index];
    const to = greatest(stations, (other) => -(apart(from, other) || Infinity)) ?? from;
    return { lengthM: apart(from, to), heading: Math.atan2(to.x - from.x, to.y - from.y) };
  });
  // Doubled, a step and its reverse have the same angle.
  const [sin, cos] = [Math.sin, Math.cos].map((part) =>
    steps.reduce((sum, { heading }) => sum + part(2 * heading), 0),
  );
  return { stepM: median(steps.map(({ lengthM }) => lengthM)), heading: Math.atan2(sin, cos) / 2 };
}

/** Parallel lines, each in order along it: north, east or the stations' own heading, whichever joins most neighbours. */
export function intoLines<Each extends Station>(given: readonly Each[]): Each[][] {
  const stations = sort(
    given,
    ({ x }) => x,
    ({ y }) => y,
    ({ line }) => line,
  );
  const { stepM, heading } = usualStep(stations);
  const named = groups(stations, ({ line }) => line).map(([, line]) => line);
  const choices = [0, Math.PI / 2, heading].map((angle) => {
    const across = ({ x, y }: Station): number => x * Math.cos(angle) - y * Math.sin(angle);
    const found: Each[][] = [];
    sort(stations, across).forEach((station, i, sorted) => {
      if (i === 0 || across(station) - across(sorted[i - 1]) > stepM / 2) found.push([]);
      found[found.length - 1].push(station);
    });
    return (named.length > 1 ? named : found).map((line) =>
      sort(line, ({ x, y }) => x * Math.sin(angle) + y * Math.cos(angle)),
    );
  });
  const joined = (lines: Each[][]): number =>
    lines.flatMap((line) => pairs(line, apart)).filter((gapM) => gapM <= 1.5 * stepM).length;
  return greatest(choices, joined) ?? [];
}

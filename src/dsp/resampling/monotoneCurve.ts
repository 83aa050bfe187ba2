import { mean } from "../statistics/statistics.ts";

export interface MonotoneCurve {
  /** Rising. */
  readonly input: number[];
  /** Rising too, unless the module inverts. */
  readonly output: number[];
  readonly inverts: boolean;
}

/** The broken line through groups of pairs, merged until both columns are strictly monotone, so that it has an inverse. */
export function monotoneCurve(x: Float64Array, y: Float64Array, groups: number): MonotoneCurve {
  const [meanX, meanY] = [mean(x), mean(y)];
  const sign = x.reduce((sum, value, i) => sum + (value - meanX) * (y[i] - meanY), 0) < 0 ? -1 : 1;
  const order = [...x.keys()].sort((a, b) => x[a] - x[b] || sign * (y[a] - y[b]));
  const inner = Array.from({ length: groups }, (_, j) => 1 + Math.floor(((x.length - 2) * j) / groups));
  // The two extremes are groups by themselves, so that the curve covers every amplitude that was seen.
  const starts = x.length < 2 ? [] : [...new Set([0, ...inner, x.length - 1])];
  const points: { x: number; y: number; count: number }[] = [];
  starts.forEach((start, index) => {
    const members = order.slice(start, starts[index + 1]);
    const point = {
      x: mean(members.map((i) => x[i])),
      y: sign * mean(members.map((i) => y[i])),
      count: members.length,
    };
    for (let last = points.at(-1); last && !(point.x > last.x && point.y > last.y); last = points.at(-1)) {
      const share = last.count / (last.count + point.count);
      point.x += share * (last.x - point.x);
      point.y += share * (last.y - point.y);
      point.count += last.count;
      points.pop();
    }
    points.push(point);
  });
  return {
    input: points.map((point) => point.x),
    output: points.map((point) => sign * point.y),
    inverts: sign < 0,
  };
}

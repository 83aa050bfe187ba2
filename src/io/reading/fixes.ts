import type { TraceColumns } from "../../data/section.ts";

/** Bridges the traces without a fix in a straight line, and holds the first and last fix beyond the ends. */
function bridged(values: Float64Array, fixes: readonly number[]): Float64Array {
  let next = 0;
  return values.map((_, trace) => {
    while (next < fixes.length - 1 && fixes[next] < trace) next++;
    const [from, to] = [fixes[Math.max(0, next - 1)], fixes[next]];
    if (trace >= to || from === to) return values[to];
    return values[from] + ((trace - from) / (to - from)) * (values[to] - values[from]);
  });
}

/** Longitude, latitude and elevation that a file keeps with each trace, where zeros or NaN mean no fix. Null if there is none. */
export function placesFromFixes(
  name: string,
  { x, y, z }: Readonly<Record<"x" | "y" | "z", Float64Array>>,
  warn: (message: string) => void,
): Pick<TraceColumns, "x" | "y" | "z"> | null {
  const fixes = [...x.keys()].filter(
    (trace) => Math.abs(x[trace]) <= 360 && Math.abs(y[trace]) <= 90 && (x[trace] || y[trace]),
  );
  if (fixes.length < x.length)
    warn(
      `${name} has a position in ${fixes.length} of its ${x.length} trace headers.${fixes.length ? " The rest are interpolated." : ""}`,
    );
  if (fixes.length === 0) return null;
  const heights = fixes.filter((trace) => Math.abs(z[trace]) < 1e5);
  return {
    x: bridged(x, fixes),
    y: bridged(y, fixes),
    z: heights.some((trace) => Math.abs(z[trace]) > 1e-3) ? bridged(z, heights) : null,
  };
}

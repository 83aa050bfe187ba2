/** A running mean whose window stays centred near the ends, so that a slope keeps its height. */
export function smoothSurface(elevationsM: Float64Array, halfWidth: number): Float64Array {
  const sums = new Float64Array(elevationsM.length + 1);
  elevationsM.forEach((value, trace) => (sums[trace + 1] = sums[trace] + value));
  return elevationsM.map((value, trace) => {
    const half = Math.min(halfWidth, trace, elevationsM.length - 1 - trace);
    return half === 0 ? value : (sums[trace + half + 1] - sums[trace - half]) / (2 * half + 1);
  });
}

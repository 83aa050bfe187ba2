export const LIGHT_M_PER_NS = 0.299792458;
export const METRES_PER_FOOT = 0.3048;

export function periodNs(frequencyMhz: number): number {
  return 1000 / frequencyMhz;
}

export function nyquistMhz(intervalNs: number): number {
  return 500 / intervalNs;
}

export function velocityFromPermittivity(permittivity: number): number {
  return LIGHT_M_PER_NS / Math.sqrt(permittivity);
}

export function roundTo(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** A number for people to read: a few significant digits, and an exponent only when it is very large or small. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return "no data";
  const size = Math.abs(value);
  if (size !== 0 && (size >= 1e7 || size < 1e-4))
    return roundTo(value, digits).toExponential().replace("+", "");
  return String(size >= 10 ** digits ? Math.round(value) : roundTo(value, digits));
}

/** "1 trace", "3 traces". */
export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The shortest decimal that reads back as the same 32-bit float: 0.05 and not 0.05000000074505806. */
export function tidyFloat32(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const short = roundTo(value, digits);
    if (Math.fround(short) === value) return short;
  }
  return roundTo(value, 9);
}

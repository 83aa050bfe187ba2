const MODEL_MHZ: Record<string, number> = {
  3207: 100,
  5106: 200,
  50270: 270,
  50300: 300,
  "350HS": 350,
  50400: 400,
  5103: 400,
  3102: 500,
  50800: 800,
  3101: 900,
  51600: 1600,
  4105: 2000,
  42000: 2000,
  62000: 2000,
  62300: 2300,
  52600: 2600,
};

/** The number just before "MHz" or "GHz". */
export function statedFrequencyMhz(text: string): number | null {
  const match = /(\d{1,6}(?:[.,]\d{1,6})?) ?([MG])Hz/i.exec(text);
  if (!match) return null;
  return Number(match[1].replace(",", ".")) * (match[2].toUpperCase() === "G" ? 1000 : 1) || null;
}

/** The frequency that a GSSI antenna's name states, or that of its model number. */
export function gssiAntennaMhz(name: string): number | null {
  const model = /^D?(350HS|\d{4,5})(?!\d)/i.exec(name)?.[1].toUpperCase();
  const bare = /^([1-9]\d0)D$/i.exec(name)?.[1];
  return statedFrequencyMhz(name) ?? MODEL_MHZ[model ?? ""] ?? (Number(bare) || null);
}

/** The lower and higher frequency of a name such as "300/800D". "1.5/1.6GHz" is one antenna. */
export function dualFrequenciesMhz(name: string): [low: number, high: number] | null {
  const [low, high] = (/^(\d{3,4}) ?[/_-] ?(\d{3,4})(?!\d)/.exec(name)?.slice(1) ?? [])
    .map(Number)
    .sort((a, b) => a - b);
  return high >= 1.5 * low ? [low, high] : null;
}

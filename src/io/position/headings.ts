// What a column's heading says that it holds, and how surely.
import { METRES_PER_FOOT } from "../../data/units.ts";

export const ROLES = [
  "x",
  "y",
  "z",
  "longitude",
  "latitude",
  "distance",
  "trace",
  "time",
  "quality",
] as const;
export type Role = (typeof ROLES)[number];

/** Each role's names, from the most exact to the least. */
const NAMES: Record<Role, readonly RegExp[]> = {
  x: [/^eastings?$/, /^(x|east)$/, /^e$/],
  y: [/^northings?$/, /^(y|north)$/, /^n$/],
  z: [/^elevation$/, /^(z|elev?|altitude|alt|topo|topography)$/, /^(height|h)$/],
  longitude: [/^longitude$/, /^(long?|lng)$/],
  latitude: [/^latitude$/, /^lat$/],
  distance: [/^(distance|chainage)$/, /^dist$/, /^(position|pos)$/],
  trace: [/^trace(number|no)?$/, /^scan(number|no)?$/],
  time: [/^(utc|timeutc|utctime)$/, /^time$/, /^(timestamp|datetime)$/],
  quality: [/^(fix|gga|gps|gnss)quality$/, /^quality$/],
};

const METRES: readonly (readonly [RegExp, number])[] = [
  [/^(m|met(re|er)s?|ma(m?s)l)$/, 1],
  [/^(ft|feet|foot)$/, METRES_PER_FOOT],
  [/^(ftus|usft|sft)$/, 1200 / 3937],
  [/^km$/, 1000],
  [/^cm$/, 0.01],
  [/^mm$/, 0.001],
  [/^(yd|yards?)$/, 3 * METRES_PER_FOOT],
  [/^inch(es)?$/, METRES_PER_FOOT / 12],
];
const OTHER_UNIT = /^(deg|degrees?|dd|decimal|s|sec|seconds|in)$/;
/** Words that narrow a name without changing what it is. "Antenna height" has none of them. */
const QUALIFIER =
  /^(gps|gnss|rtk|utm|point|ground|surface|terrain|coord(inate)?|local|grid|wgs|84|wgs84|ortho(metric)?|ellipsoid(al)?|a?m?sl|above|sea|level|us)$/;

export interface Heading {
  readonly role: Role;
  /** The lower, the more exact. */
  readonly rank: number;
  /** Of a length whose unit is stated. */
  readonly unitM: number | null;
  readonly inSeconds: boolean;
  /** "Longitude (°W)". */
  readonly westOrSouth: boolean;
}

const wordsOf = (text: string): string[] =>
  text
    .replace(/([a-z])(M|S|Ft|Deg)$/, "$1 $2")
    .toLowerCase()
    .replace(/\ba\.(m\.)?s\.l\b/, " asl")
    .match(/[\p{L}\d]+/gu) ?? [];

/** The length in metres of the unit that a heading names. */
export function unitOf(heading: string): number | null {
  const words = wordsOf(heading).slice(1);
  if (words.includes("us") && words.some((word) => /^f(t|eet|oot)$/.test(word))) return 1200 / 3937;
  if (words.at(-1) === "in") return METRES_PER_FOOT / 12;
  return METRES.find(([name]) => words.some((word) => name.test(word)))?.[1] ?? null;
}

export function readHeading(heading: string): Heading | null {
  const [words, aside] = [heading.replace(/[([].*/, ""), /[([].*/.exec(heading)?.[0] ?? ""].map(wordsOf);
  const isUnit = (word: string): boolean => OTHER_UNIT.test(word) || METRES.some(([name]) => name.test(word));
  const inDegrees = words.some((word) => /^(lat|lon|lng)/.test(word));
  const isSide = (word: string): boolean => inDegrees && /^([nsew]|north|south|east|west)$/.test(word);
  const named = words.filter((word, index) => index === 0 || !(isUnit(word) || isSide(word)));
  const core = named.filter((word) => !QUALIFIER.test(word));
  const rest = [...words.slice(1), ...aside];
  // "Elevation (error)" loses to any plain heading, and "GPS elevation" to "Elevation".
  const doubt = aside.some((word) => !isUnit(word) && !QUALIFIER.test(word) && !isSide(word)) ? 3 : 0;
  for (const [name, penalty] of [
    [named.join(""), 0],
    [core.join(""), 0.5],
  ] as const) {
    for (const role of ROLES) {
      const rank = NAMES[role].findIndex((pattern) => pattern.test(name));
      if (rank < 0) continue;
      return {
        role,
        rank: rank + penalty + doubt,
        unitM: unitOf(heading),
        inSeconds: rest.some((word) => /^s(ec(onds)?)?$/.test(word)),
        westOrSouth:
          inDegrees &&
          rest.some((word) => /^([sw]|south|west)$/.test(word)) &&
          !rest.some((word) => /^[ne]$/.test(word)),
      };
    }
  }
  return null;
}

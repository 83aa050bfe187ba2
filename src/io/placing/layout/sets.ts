// Which lines of a grid belong together, going by their names.
import { greatest, group, groups } from "d3-array";
import { naturalOrder } from "../../../data/files.ts";
import { someNames } from "../../../data/names.ts";

/** The makers' names for the lines that run along y. Those along x have an x in place of the y. */
const MAKERS = ["yline", "liney", "yl"];

const wordsOf = (name: string): string[] => name.toLowerCase().match(/\p{L}+/gu) ?? [];

/** Lines by the folder of their set, in order. A folder for each line makes no set. */
export function bySet(names: readonly string[]): [folder: string, names: string[]][] {
  for (let depth = 1; ; depth++) {
    const sets = groups(names, (name) => name.split("/").slice(0, -depth).join("/"));
    if (sets.length < names.length || sets.length <= 1) return sets.sort(([a], [b]) => naturalOrder(a, b));
  }
}

/** Two sets whose names differ in an x for a y. */
function byAxisLetter(names: readonly string[]): { words: string[]; sets: string[][] } | undefined {
  const holders = group(
    names.flatMap((name) => [...new Set(wordsOf(name))].map((word) => ({ name, word }))),
    ({ word }) => word,
  );
  const having = (word: string): string[] => holders.get(word)?.map(({ name }) => name) ?? [];
  const pairs = [...holders.keys()].flatMap((word) =>
    Array.from(word.matchAll(/y/g), ({ index }) => {
      const words = [`${word.slice(0, index)}x${word.slice(index + 1)}`, word];
      const [x, y] = words.map(having);
      return { words, sets: [x.filter((name) => !y.includes(name)), y.filter((name) => !x.includes(name))] };
    }),
  );
  return greatest(
    pairs.filter(({ sets }) => sets.every(({ length }) => length > 0)),
    ({ words, sets }) => sets.flat().length + Number(MAKERS.includes(words[1])) / 2,
  );
}

/** "YLINE*", for lines whose names have that word. */
function patternOf(names: readonly string[], word: string): string {
  const at = names[0].toLowerCase().lastIndexOf(word);
  const leads = names.every((name) => name.toLowerCase().startsWith(word));
  return `${leads ? "" : "*"}${names[0].slice(at, at + word.length)}*`;
}

export interface Crossing {
  /** For `crossLines`. */
  readonly pattern: string;
  readonly names: readonly string[];
}

/** The lines that cross the first set. `warn` hears of every guess that no maker's names bear out. */
export function findCrossing(
  names: readonly string[],
  firstAlongX: boolean,
  warn: (text: string) => void,
): Crossing {
  const guessed = (cross: Crossing, first: string): Crossing => {
    warn(
      `${cross.pattern} is guessed to cross ${first} squarely, from the same corner. If so, set crossLines to "${cross.pattern}". If they lie side by side, set it to "".`,
    );
    return cross;
  };
  const lettered = byAxisLetter(names);
  if (lettered) {
    const both = lettered.sets.map((set, axis) => ({
      pattern: patternOf(set, lettered.words[axis]),
      names: set,
    }));
    const [first, cross] = firstAlongX ? both : both.toReversed();
    return MAKERS.includes(lettered.words[1]) ? cross : guessed(cross, first.pattern);
  }

  const otherAxis = MAKERS.map((word) => (firstAlongX ? word : word.replace("y", "x")));
  const word = otherAxis.find((each) => names.every((name) => wordsOf(name).includes(each)));
  const sets = bySet(names);
  if (word) {
    const [named, laid] = firstAlongX ? "yx" : "xy";
    warn(
      `By their names, ${patternOf(names, word)} ran along ${named}. They are laid along ${laid}, which mirrors the plan. Set direction to +${named} if the names are right.`,
    );
  }
  const isAligned = MAKERS.flatMap((each) => [each, each.replace("y", "x")]).some((each) =>
    names.every((name) => wordsOf(name).includes(each)),
  );
  if (sets.length === 2 && !isAligned && sets.every(([folder]) => folder))
    return guessed({ pattern: `${sets[1][0]}/*`, names: sets[1][1] }, `${sets[0][0]}/*`);

  const families = groups(names, (name) => name.replace(/\d.*/s, "")).filter(([, { length }]) => length > 1);
  const apart =
    sets.length > 1 ? sets.map(([folder]) => `${folder}/*`) : families.map(([start]) => `${start}*`);
  if (apart.length > 1)
    warn(
      `${someNames(apart)} are guessed to lie side by side, in that order. If some cross the others, name them in crossLines; if none do, set it to "".`,
    );
  return { pattern: "", names: [] };
}

export interface Findable {
  readonly key: string;
  readonly title: string;
  readonly category?: string;
  readonly keywords?: string;
  readonly summary?: string;
}

/** "Normalize" and "normalise" are one word, and so are "band-pass" and "bandpass". */
const plain = (text: string): string => text.toLowerCase().replaceAll("iz", "is").replace(/[-,]/g, "");

/** A text's words, the parts of those with hyphens, and each pair of neighbours as one word. */
function wordsOf(text = ""): Set<string> {
  const parts = text.split(/[^\p{L}\d]+/u).map(plain);
  return new Set([
    ...plain(text).split(/\s+/),
    ...parts,
    ...parts.slice(1).map((part, i) => parts[i] + part),
  ]);
}

/**
 * Those that match every word, the closest first and otherwise in the order given. A whole word comes before the start
 * of one, so that "SEC" finds Gain before Section viewer.
 */
export function search<Item extends Findable>(items: readonly Item[], query: string): Item[] {
  const words = plain(query).split(/\s+/).filter(Boolean);
  if (words.length === 0) return [...items];
  const phrase = words.join(" ");
  const hasWords = (...texts: (string | undefined)[]): boolean => {
    const known = texts.map(wordsOf);
    return words.every((word) => known.some((each) => each.has(word)));
  };
  const contains = (...texts: (string | undefined)[]): boolean =>
    words.every((word) => plain(texts.join(" ")).includes(word));
  const rank = ({ key, title, keywords, category, summary }: Item): number =>
    [
      plain(title) === phrase,
      plain(title).startsWith(`${phrase} `),
      hasWords(title),
      // One or two letters are more often the start of a title than a keyword.
      phrase.length <= 2 && plain(title).startsWith(phrase),
      hasWords(title, keywords),
      plain(title).startsWith(phrase),
      contains(title, key),
      contains(title, keywords),
      contains(title, key, keywords, category, summary),
    ].indexOf(true);
  return items
    .map((item) => ({ item, order: rank(item) }))
    .filter(({ order }) => order >= 0)
    .sort((a, b) => a.order - b.order)
    .map(({ item }) => item);
}

export interface Findable {
  readonly key: string;
  readonly title: string;
  readonly category?: string;
  readonly keywords?: string;
  readonly summary?: string;
}

/** Those that match every word: first by how their title begins, then by title, by keyword, and by anything else. */
export function search<Item extends Findable>(items: readonly Item[], query: string): Item[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return [...items];
  const matches = (...texts: (string | undefined)[]): boolean =>
    words.every((word) => texts.join(" ").toLowerCase().includes(word));
  const rank = ({ key, title, keywords, category, summary }: Item): number =>
    [
      title.toLowerCase() === words.join(" "),
      title.toLowerCase().startsWith(words.join(" ")),
      matches(title, key),
      matches(title, keywords),
      matches(title, key, keywords, category, summary),
    ].indexOf(true);
  return items
    .map((item) => ({ item, order: rank(item) }))
    .filter(({ order }) => order >= 0)
    .sort((a, b) => a.order - b.order)
    .map(({ item }) => item);
}

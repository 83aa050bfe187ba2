// The order in which nodes are offered, and the palette's groups.
import { group, sort } from "d3-array";
import type { Card } from "../../graph/level.ts";
import { socketsFit } from "../../graph/wiring.ts";
import { PALETTE } from "../../nodes/index.ts";
import type { Addable } from "./addable.ts";

const EXAMPLE_DATA = "Example data";

export interface Shelf {
  readonly key: string;
  readonly title: string;
  readonly items: readonly Addable[];
  readonly startsOpen: boolean;
}

/** What the next node would follow. */
export interface Lead extends Pick<Card, "outputs"> {
  readonly title: string;
  /** Of a node; a group has none. */
  readonly type?: string;
}

const isEveryday = ({ key }: Addable): boolean => PALETTE.everyday.includes(key);
const shelfOf = ({ key, category }: Addable): string =>
  PALETTE.props.includes(key) ? EXAMPLE_DATA : category;
const placeOf = (shelf: string): number =>
  shelf === EXAMPLE_DATA ? Infinity : PALETTE.categories.indexOf(shelf);

/** The user's own groups, the everyday steps, and then the rest by category. */
export function inOrderOfUse(items: readonly Addable[]): Addable[] {
  return sort(
    items,
    (item) => (item.entry ? 0 : isEveryday(item) ? 1 : 2),
    (item) => (isEveryday(item) ? PALETTE.everyday.indexOf(item.key) : placeOf(shelfOf(item))),
  );
}

/** Whether it works on a result of the lead. A source that would only pass that on does not. */
export function fits({ outputs }: Pick<Card, "outputs">, { takes }: Addable): boolean {
  return takes.some((port) => outputs.some((output) => socketsFit(output.port, port)));
}

export function fittingFirst(items: readonly Addable[], lead: Lead | undefined): Addable[] {
  return sort(items, (item) => (lead && fits(lead, item) ? 0 : 1));
}

/** Most nodes take a section, so after one it is the everyday steps, and those of a specialist lead's own topic. */
function nextAfter(lead: Lead, items: readonly Addable[]): Addable[] {
  const fitting = inOrderOfUse(items).filter((item) => fits(lead, item));
  const givesLines = lead.outputs[0]?.port?.kinds.some((kind) => kind === "section" || kind === "survey");
  if (!givesLines) return fitting;
  const own = items.find(({ key }) => key === lead.type);
  const topic = own && !isEveryday(own) ? shelfOf(own) : undefined;
  const related = fitting.filter((item) => shelfOf(item) === topic && topic !== EXAMPLE_DATA && item !== own);
  return [...new Set([...related, ...fitting.filter(isEveryday)])];
}

export function shelvesOf(items: readonly Addable[], lead: Lead | undefined): Shelf[] {
  const next = lead ? nextAfter(lead, items) : [];
  const own = items.filter(({ entry }) => entry);
  const everyday = inOrderOfUse(items.filter((item) => isEveryday(item) && !next.includes(item)));
  const topics = group(
    items.filter(({ entry }) => !entry),
    shelfOf,
  );
  const folded = sort(topics, ([title]) => placeOf(title)).map(([title, members]) => ({
    key: `topic ${title}`,
    title,
    items: fittingFirst(members, lead),
    startsOpen: false,
  }));
  return [
    { key: "own", title: "My groups", items: own, startsOpen: true },
    { key: "next", title: `Can follow ${lead?.title}`, items: next, startsOpen: true },
    { key: "everyday", title: "Everyday", items: everyday, startsOpen: true },
    ...folded,
  ].filter((shelf) => shelf.items.length > 0);
}

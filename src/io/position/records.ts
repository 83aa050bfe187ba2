// A text table's records, one at a time, so that a large table is never held as cells.
import Papa from "papaparse";
import { InputError } from "../../data/errors.ts";

/** No row of a table is longer, and a file of another kind is refused before it is searched. */
const MOST_LINE_LENGTH = 4000;
/** A quote that is still open after this many lines was a stray one. */
const MOST_QUOTED_LINES = 20;

export interface TextRecord {
  /** From 1, as an editor counts. */
  readonly line: number;
  readonly text: string;
}

const endsInQuote = (text: string): boolean =>
  text.includes('"') && /(^|[,;\t|]) *"[^"]*$/.test(text.replace(/(?<=^|[,;\t| ])"(?:[^"]|"")*"(?!")/g, ""));

/** Of the lines that are not empty. */
export function lineCount(text: string): number {
  let count = 0;
  for (const line = /[^\r\n]+/g; line.test(text); ) count++;
  return count;
}

/** The lines that are not blank. One that ends inside a quoted cell takes in those that complete it. */
export function* recordsOf(name: string, text: string): Generator<TextRecord> {
  const lineEnd = /\r*\n|\r/g;
  const lineAt = (start: number): [text: string, next: number] => {
    lineEnd.lastIndex = start;
    const end = lineEnd.exec(text)?.index ?? text.length;
    if (end - start > MOST_LINE_LENGTH)
      throw new InputError(`${name} is no table: its lines are too long. Radar files go to Import.`);
    return [text.slice(start, end), lineEnd.lastIndex || text.length];
  };
  for (let at = 0, line = 1; at < text.length; line++) {
    const [own, next] = lineAt(at);
    let [joined, after, more] = [own, next, 0];
    while (more < MOST_QUOTED_LINES && after < text.length && endsInQuote(joined)) {
      const [rest, following] = lineAt(after);
      [joined, after, more] = [`${joined}\n${rest}`, following, more + 1];
    }
    const closed =
      more > 0 && !endsInQuote(joined) && /" *([,;\t|]|$)/.test(joined.slice(joined.lastIndexOf("\n")));
    if (/\S/.test(own)) yield { line, text: closed ? joined : own };
    at = closed ? after : next;
    if (closed) line += more;
  }
}

export function cellsOf(record: string, delimiter: string): string[] {
  // "Easting (m)" is one heading.
  const text =
    delimiter === " "
      ? record
          .trim()
          .replace(/\s+/g, " ")
          .replace(/ ([([])/g, "$1")
      : record;
  const cells = text.includes('"')
    ? (Papa.parse<string[]>(text, { delimiter, newline: "\n" }).data[0] ?? [])
    : text.split(delimiter);
  return cells.map((cell) => cell.trim());
}

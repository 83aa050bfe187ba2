import { escapeXml } from "../figures/drawing.ts";

/** HTML that is safe to put in a page. Only `markup` makes it, so that no text can get in unescaped. */
class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export type { Markup };

type Part = string | number | Markup | false | undefined | readonly Part[];

function sourceOf(part: Part): string {
  if (part instanceof Markup) return part.source;
  if (part === false || part === undefined) return "";
  if (typeof part === "object") return part.map(sourceOf).join("");
  return String(part)
    .split(/\r\n?|\n/)
    .map(escapeXml)
    .join("\n");
}

/** A template in which every value is escaped, unless it is markup itself. */
export function markup(fixed: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(fixed.map((text, index) => text + sourceOf(parts[index])).join(""));
}

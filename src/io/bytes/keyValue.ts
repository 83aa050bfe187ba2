import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import type { HeaderField } from "../../data/section.ts";
import { roundTo } from "../../data/units.ts";
import { parseDecimal, textLines } from "./text.ts";

const normalKey = (key: string): string => key.trim().replace(/\s+/g, " ").toUpperCase();

/** Lines of a key, as `lead` spells it, and its value. */
export function headerText(
  fields: Readonly<Record<string, string | number>>,
  lead: (key: string) => string,
): string {
  return Object.entries(fields)
    .map(([key, value]) => `${lead(key)}${typeof value === "number" ? roundTo(value, 15) : value}\r\n`)
    .join("");
}

/** A number with an instrument's decimals, or with all that it needs if those would round it. */
export function withDecimals(value: number, decimals: number): string {
  const [exact, fixed] = [roundTo(value, 15), value.toFixed(decimals)];
  return Number(fixed) === exact ? fixed : String(exact);
}

/** A text header of `KEY = value` or `KEY: value` lines. Keys match whole, in any case and spacing. */
export class KeyValueHeader {
  readonly name: string;
  /** The lines that hold no key. */
  readonly freeText: string[] = [];
  private readonly values = new Map<string, string[]>();

  constructor(file: NamedBytes, separator: string) {
    this.name = file.name;
    for (const saved of textLines(file)) {
      // A spreadsheet quotes a line, and pads it with empty cells.
      const line = saved.replace(/(?<![\s,;])[\s,;]+$/, "").replace(/^"(.*)"$/, "$1");
      const at = line.indexOf(separator);
      if (at < 1) {
        this.freeText.push(line);
        continue;
      }
      const key = normalKey(line.slice(0, at));
      const seen = this.values.get(key) ?? [];
      seen.push(line.slice(at + 1).trim());
      this.values.set(key, seen);
    }
  }

  text(key: string): string | null {
    return this.values.get(key)?.[0] || null;
  }

  /** Null if the key is absent or blank. A value that is not one clear number is refused, never guessed. */
  number(key: string): number | null {
    const texts = this.values.get(key)?.filter((text) => text !== "") ?? [];
    if (texts.length === 0) return null;
    const [value, ...repeats] = texts.map((text) => parseDecimal(text.replace(/^"(.*)"$/, "$1")));
    if (Number.isNaN(value)) {
      throw new InputError(
        `${this.name}: ${key} is "${texts[0]}", which is not a number. Correct it in a text editor.`,
      );
    }
    if (repeats.some((other) => other !== value)) {
      throw new InputError(
        `${this.name} gives ${key} as both ${texts.join(" and ")}. Delete the wrong line.`,
      );
    }
    return value;
  }

  /** Instruments write 0 for unknown. */
  positive(key: string): number | null {
    const value = this.number(key);
    return value !== null && value > 0 ? value : null;
  }

  required(key: string): number {
    return this.positive(key) ?? this.refuse(key, "a number above 0");
  }

  requiredCount(key: string): number {
    const value = this.required(key);
    return Number.isInteger(value) ? value : this.refuse(key, "a whole number");
  }

  fields(units: Readonly<Record<string, string>>): HeaderField[] {
    return Array.from(this.values, ([name, [value]]) => ({ name, value, unit: units[name] }));
  }

  private refuse(key: string, wanted: string): never {
    const text = this.text(key);
    const cause = text === null ? `has no ${key} line` : `gives ${key} as "${text}", which must be ${wanted}`;
    throw new InputError(
      `${this.name} ${cause}. Copy the header from the instrument again, or correct it in a text editor.`,
    );
  }
}

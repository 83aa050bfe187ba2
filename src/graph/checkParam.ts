import { MARK_TAGS } from "../data/marks.ts";
import { parseDecimal } from "../io/bytes/text.ts";
import { type AnyList, countIn, type NumberLimits, type Param } from "./params.ts";

const MAX_LIST_ROWS = 100_000;
const MAX_TEXT_LENGTH = 10_000;

export const shown = (value: unknown): string =>
  typeof value === "number" ? String(value) : (JSON.stringify(value) ?? "nothing").slice(0, 60);

function inLimits({ min, max, integer }: NumberLimits, value: unknown): boolean {
  return typeof value === "number" && value >= min && value <= max && (!integer || Number.isInteger(value));
}

function describeLimits({ min, max, integer, unit }: NumberLimits): string {
  return `a ${integer ? "whole " : ""}number from ${min} to ${max}${unit ? ` ${unit}` : ""}`;
}

/** What a parameter accepts, as a phrase. */
export function describeParam(spec: Param): string {
  switch (spec.kind) {
    case "number":
      return [
        describeLimits(spec),
        spec.counts && `a count such as "21 ${spec.counts}"`,
        spec.auto && '"auto"',
      ]
        .filter(Boolean)
        .join(", or ");
    case "choice":
      return `one of ${Object.keys(spec.options).map(shown).join(", ")}`;
    case "boolean":
      return "true or false";
    case "text":
      return spec.pattern?.meaning ?? "text";
    case "list":
      return `a list of { ${Object.keys(spec.columns).join(", ")} }${spec.marks ? ", each of which may name its line and channel" : ""}`;
    case "entries":
      return spec.meaning;
  }
}

/** Why a value is not a number within the limits; null if it is. */
export function limitsFault(limits: NumberLimits, value: unknown): string | null {
  return inLimits(limits, value) ? null : `must be ${describeLimits(limits)}, not ${shown(value)}`;
}

function rowFault({ columns, marks }: AnyList, row: unknown, index: number): string | null {
  if (typeof row !== "object" || row === null) return `row ${index} must be an object, not ${shown(row)}`;
  const tags = marks ? MARK_TAGS : [];
  const allowed = [...Object.keys(columns), ...tags];
  const stray = Object.keys(row).find((name) => !allowed.includes(name));
  if (stray) return `row ${index} has "${stray}", which is not one of ${allowed.join(", ")}`;
  const tag = tags.find((name) => !["string", "undefined"].includes(typeof Reflect.get(row, name)));
  if (tag) return `row ${index}: ${tag} must be text in quotes, not ${shown(Reflect.get(row, tag))}`;
  for (const [name, limits] of Object.entries(columns)) {
    const fault = limitsFault(limits, Reflect.get(row, name));
    if (fault) return `row ${index}: ${name} ${fault}`;
  }
  return null;
}

function accepts(spec: Param, value: unknown): boolean {
  switch (spec.kind) {
    case "number":
      if (value === "auto") return spec.auto === true;
      return inLimits(spec, value) || (countIn(value) !== null && String(value).endsWith(` ${spec.counts}`));
    case "choice":
      return typeof value === "string" && Object.hasOwn(spec.options, value);
    case "boolean":
      return typeof value === "boolean";
    case "text":
      return (
        typeof value === "string" &&
        value.length <= MAX_TEXT_LENGTH &&
        (spec.pattern?.test.test(value) ?? true)
      );
    case "list":
    case "entries":
      return Array.isArray(value) && value.length <= MAX_LIST_ROWS;
  }
}

/** Why a value is not allowed, worded to follow the parameter's name; null if it is allowed. */
export function paramFault(spec: Param, value: unknown): string | null {
  if (!accepts(spec, value)) return `must be ${describeParam(spec)}, not ${shown(value)}`;
  if (spec.kind === "entries") return spec.fault(value as unknown[]);
  if (spec.kind !== "list") return null;
  return (value as unknown[]).map((row, index) => rowFault(spec, row, index)).find(Boolean) ?? null;
}

/** Reads a value as typed. Text that does not parse is returned as it is, for `paramFault` to name. */
export function parseParam(spec: Param, text: string): unknown {
  if (spec.kind === "text" || spec.kind === "choice") return text;
  if (spec.kind === "number") {
    // 1,200 could be twelve hundred or 1.2, so it is left to be refused.
    const value = /^\s*-?[1-9]\d{0,2},\d{3}\s*$/.test(text) ? NaN : parseDecimal(text);
    return Number.isNaN(value) ? text.trim().toLowerCase() : value;
  }
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

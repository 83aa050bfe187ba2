// The registry of the kinds of value.
import { InputError } from "../../data/errors.ts";
import type { Value, ValueKind, ValueOf } from "../../data/value.ts";
import { BUILT_IN_KINDS } from "./builtIn.ts";
import { FIGURE_FORMATS } from "./formats.ts";
import { type KindEntry, PORT_SHAPES, type ValueView } from "./kind.ts";

const entries = new Map<string, KindEntry<Value>>();
const views = new WeakMap<Value, ValueView>();

/** What Export takes, and each of its formats with a label. Both grow as kinds are defined. */
export const EXPORTED: { readonly kinds: ValueKind[]; readonly formats: Record<string, string> } = {
  kinds: [],
  formats: {},
};

/** A kind that nobody defined still travels on wires, and is only named. */
export function kindOf(kind: string): KindEntry<Value> {
  return (
    entries.get(kind) ?? {
      label: kind.endsWith("s") ? kind : `a ${kind}`,
      port: { shape: "circle", colours: ["#5f6875", "#9aa4b2"] },
      view: () => ({ summary: kind }),
    }
  );
}

export function viewOf(value: Value): ValueView {
  const view = views.get(value) ?? kindOf(value.kind).view(value);
  views.set(value, view);
  return view;
}

export function hasPicture({ section, charts, polar, map, page }: ValueView): boolean {
  return Boolean(section ?? polar ?? map ?? page ?? charts?.length);
}

export function previewValue(value: Value): Value {
  return kindOf(value.kind).preview?.(value) ?? value;
}

/** The formats that Export can write, the default first. Given the value, figures are only among them if it has a picture. */
export function formatsOf(kind: ValueKind, value?: Value): string[] {
  const { formats = {}, figures } = kindOf(kind === "survey" ? "section" : kind);
  const drawn = figures && (!value || hasPicture(viewOf(value)));
  return [...Object.keys(formats), ...(drawn ? Object.keys(FIGURE_FORMATS) : [])];
}

function entryFault({ label, port, view, formats = {} }: Partial<KindEntry<never>>): string | null {
  if (typeof label !== "string" || typeof view !== "function") return "needs a label and a view function";
  if (!port || !PORT_SHAPES.includes(port.shape) || port.colours?.length !== 2)
    return `needs a port with two colours and one of these shapes: ${PORT_SHAPES.join(", ")}`;
  const bad = Object.entries(formats).find(
    ([extension, format]) =>
      !/^[a-z\d]+$/.test(extension) || !format?.label || typeof format.write !== "function",
  );
  return bad
    ? `has a format "${bad[0]}", which must be a lower-case extension with a label and a write function`
    : null;
}

/** Adds a kind of value. A plugin calls it as it loads, before its nodes are used. */
export function defineKind<Kind extends ValueKind>(kind: Kind, entry: KindEntry<ValueOf<Kind>>): void {
  const fault = entries.has(kind)
    ? "is defined already. Give it another name"
    : entryFault(entry as KindEntry<never>);
  if (fault) throw new InputError(`The kind of value "${kind}" ${fault}.`);
  // An entry is only ever handed values of its own kind.
  entries.set(kind, entry as unknown as KindEntry<Value>);
  const formats = formatsOf(kind);
  if (kind !== "survey" && formats.length > 0) EXPORTED.kinds.push(kind);
  for (const format of formats)
    EXPORTED.formats[format] ??= entry.formats?.[format]?.label ?? FIGURE_FORMATS[format];
}

for (const [kind, entry] of Object.entries(BUILT_IN_KINDS))
  defineKind(kind as ValueKind, entry as unknown as KindEntry<Value>);

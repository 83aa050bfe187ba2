import type { Domain, Section } from "../data/section.ts";
import type { Files, NumberValue, Survey, Value, ValueKind, ValueOf } from "../data/value.ts";
import { kindOf } from "./kinds/index.ts";

export interface Port<Carried extends Value | undefined = Value | undefined> {
  /** What it carries or accepts. Sections and surveys can always be wired to each other. */
  readonly kinds: readonly ValueKind[];
  readonly label?: string;
  readonly optional?: boolean;
  /** The vertical axis that an incoming section must have. */
  readonly domain?: Domain;
  /** Only for the type checker. */
  readonly carries?: Carried;
}

/** An output of a node in a pipeline that is built in code. */
export interface Wire<Carried extends Value = Value> {
  /** "node.port". */
  readonly reference: string;
  /** Only for the type checker. */
  readonly carries?: Carried;
}

type PortOptions = Pick<Port, "label" | "domain">;

export const port = {
  /** Given a survey, the node runs once for each of its sections. */
  section: (options: PortOptions = {}): Port<Section> => ({ kinds: ["section"], ...options }),
  /** The node sees all sections at once. A lone section arrives as a survey of one. */
  survey: (options: PortOptions = {}): Port<Survey> => ({ kinds: ["survey"], ...options }),
  number: (options: PortOptions = {}): Port<NumberValue> => ({ kinds: ["number"], ...options }),
  table: (options: PortOptions = {}): Port<ValueOf<"table">> => ({ kinds: ["table"], ...options }),
  picks: (options: PortOptions = {}): Port<ValueOf<"picks">> => ({ kinds: ["picks"], ...options }),
  medium: (options: PortOptions = {}): Port<ValueOf<"medium">> => ({ kinds: ["medium"], ...options }),
  files: (): Port<Files> => ({ kinds: ["files"] }),
  of: <Kind extends ValueKind>(kinds: readonly Kind[], options: PortOptions = {}): Port<ValueOf<Kind>> => ({
    kinds,
    ...options,
  }),
  optional: <Carried extends Value>(required: Port<Carried>): Port<Carried | undefined> => ({
    ...required,
    optional: true,
  }),
};

const family = (kind: ValueKind): ValueKind => (kind === "survey" ? "section" : kind);

export function portsFit(output: Port, input: Port): boolean {
  return output.kinds.some((kind) => input.kinds.map(family).includes(family(kind)));
}

/** "a section", "a section or a table". */
export function describePort({ kinds }: Port): string {
  return kinds.map((kind) => kindOf(kind).label).join(" or ");
}

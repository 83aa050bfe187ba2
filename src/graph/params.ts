import type { MarkTags } from "../data/marks.ts";

/** A length given as a count, such as "21 samples", in place of the parameter's physical unit. */
export type Count = `${number} ${"samples" | "traces"}`;

export type Row = Readonly<Record<string, number>>;
/** A row that a gesture made. */
export type Mark<Column extends string = string> = Readonly<Record<Column, number>> & MarkTags;
/** Any JSON object. */
export type Entry = Readonly<Record<string, unknown>>;
export type ParamValue = number | string | boolean | readonly Row[] | readonly Entry[];
export type ParamValues = Readonly<Record<string, ParamValue>>;

interface Common<Default> {
  readonly label: string;
  readonly help: string;
  readonly default: Default;
  /** It only changes how the result is shown, so it is left out of the cache key. */
  readonly view?: boolean;
  /** It applies, and is shown, only while these other parameters have one of these values. */
  readonly when?: Readonly<Record<string, readonly ParamValue[]>>;
  /** Set by a gesture, and not shown in the inspector. */
  readonly hidden?: boolean;
}

export interface NumberLimits {
  readonly label: string;
  readonly unit?: string;
  readonly min: number;
  readonly max: number;
  readonly integer?: boolean;
}

export interface NumberParam<Default = number | "auto" | Count> extends Common<Default>, NumberLimits {
  readonly kind: "number";
  readonly auto?: boolean;
  readonly counts?: "samples" | "traces";
  /** The slider's range, where the limits are too wide to drag over. */
  readonly slider?: readonly [number, number];
  readonly log?: boolean;
  /** The editor shows a port for it. Any number can be wired in a pipeline file. */
  readonly wire?: boolean;
  /**
   * It can be set by clicking a time in the node's input. `rows` names the marks that keep each line's click, and
   * `tie` the text that says which file the number was picked on.
   */
  readonly pick?: { readonly tie: string; readonly rows?: string };
}

export interface ChoiceParam<Option extends string = string> extends Common<Option> {
  readonly kind: "choice";
  /** Each value with its label. */
  readonly options: Readonly<Record<Option, string>>;
}

export interface BooleanParam extends Common<boolean> {
  readonly kind: "boolean";
}

export interface TextParam extends Common<string> {
  readonly kind: "text";
  readonly pattern?: { readonly test: RegExp; readonly meaning: string };
}

type Columns<Column extends string> = Readonly<Record<Column, NumberLimits & { readonly default: number }>>;

export interface ListParam<Column extends string = string>
  extends Common<readonly Readonly<Record<Column, number>>[]> {
  readonly kind: "list";
  readonly columns: Columns<Column>;
  readonly marks?: Marking;
}

/** How the rows of a list are made on the data. */
export interface Marking {
  /** The studio's tool for them. Without one, the node brings its own. */
  readonly gesture?: "point" | "curve";
  /** The input that they are made on, if it is not the first. */
  readonly input?: string;
  /** The column that holds the recording's time. */
  readonly time?: string;
  /** A click goes to the peak of the swing under it. */
  readonly snap?: boolean;
  /** What a row's name starts with, if it needs one: "P" gives P1, P2 and so on. */
  prefix?(this: void, row: Row): string | undefined;
}

/** A list whose rows each belong to a line and channel. A run gets those of its input alone. */
export type MarksParam<Column extends string = string> = Omit<ListParam<Column>, "default"> & {
  readonly default: readonly Mark<Column>[];
  readonly marks: Marking;
};

export const FILE_TRACE = { label: "Trace", default: 0, min: 0, max: 1e9 };
export const FILE_TIME = { label: "Time", unit: "ns", default: 10, min: -1e7, max: 1e7 };

type MarksOptions = Omit<Common<never>, "default" | "view"> & Marking;

function marks<Column extends string>(
  options: MarksOptions & { columns: Columns<Column> },
): MarksParam<Column> {
  const { gesture, input, time, snap, prefix, ...common } = options;
  return { kind: "list", default: [], ...common, marks: { gesture, input, time, snap, prefix } };
}

/** Marks that are places: each has the recording's `trace` and `timeNs`, and any further `columns`. */
const places =
  (gesture: Marking["gesture"]) =>
  <Column extends string = never>(
    options: Omit<MarksOptions, "gesture" | "time"> & { columns?: Columns<Column> },
    // Without NoInfer, a call inside defineNode takes its columns from the return type, as any string.
  ): MarksParam<NoInfer<Column> | "trace" | "timeNs"> => {
    const columns = { trace: FILE_TRACE, timeNs: FILE_TIME, ...options.columns };
    return marks({
      ...options,
      gesture,
      time: "timeNs",
      columns: columns as Columns<Column | "trace" | "timeNs">,
    });
  };

/** A list of objects that are more than rows of numbers. The node's own view edits it. */
export interface EntriesParam<Item extends Entry = Entry> extends Common<readonly Item[]> {
  readonly kind: "entries";
  /** What it accepts, as a phrase. */
  readonly meaning: string;
  /** Why the list is not allowed, worded to follow the parameter's name; null if it is allowed. */
  fault(entries: readonly unknown[]): string | null;
}

/** Any list. The rows of one with marks hold more than numbers. */
export type AnyList = Omit<ListParam, "default"> & { readonly default: readonly Row[] | readonly Entry[] };

export type Param = NumberParam | ChoiceParam | BooleanParam | TextParam | AnyList | EntriesParam;

type Spec<Kind> = Omit<Kind, "kind">;

type NumberTaking<Options> =
  | number
  | (Options extends { auto: true } ? "auto" : never)
  | (Options extends { counts: string } ? Count : never);

export const param = {
  number: <const Options extends Spec<NumberParam>>(options: Options): NumberParam<NumberTaking<Options>> =>
    ({ kind: "number", ...options }) as NumberParam<NumberTaking<Options>>,
  choice: <Option extends string>(
    options: Omit<Spec<ChoiceParam<Option>>, "default"> & { default: NoInfer<Option> },
  ): ChoiceParam<Option> => ({ kind: "choice", ...options }),
  boolean: (options: Spec<BooleanParam>): BooleanParam => ({ kind: "boolean", ...options }),
  text: (options: Spec<TextParam>): TextParam => ({ kind: "text", ...options }),
  list: <Column extends string>(options: Spec<ListParam<Column>>): ListParam<Column> => ({
    kind: "list",
    ...options,
  }),
  marks,
  points: places("point"),
  curve: places("curve"),
  entries: <Item extends Entry>(options: Omit<Spec<EntriesParam<Item>>, "hidden">): EntriesParam<Item> => ({
    kind: "entries",
    hidden: true,
    ...options,
  }),
};

export function defaultsOf(params: Readonly<Record<string, Param>>): Record<string, ParamValue> {
  return Object.fromEntries(Object.entries(params).map(([name, spec]) => [name, spec.default]));
}

export function applies({ when = {} }: Param, values: ParamValues): boolean {
  return Object.entries(when).every(([other, allowed]) => allowed.includes(values[other]));
}

/** The number in "21 samples"; null for any other value. */
export function countIn(value: unknown): number | null {
  const match = typeof value === "string" ? /^(0|[1-9]\d{0,7}) (samples|traces)$/.exec(value) : null;
  return match && Number(match[1]);
}

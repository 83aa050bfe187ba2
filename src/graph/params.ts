/** A length given as a count, such as "21 samples", in place of the parameter's physical unit. */
export type Count = `${number} ${"samples" | "traces"}`;

export type Row = Readonly<Record<string, number>>;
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
  /** It can be set by clicking a time in the node's input; `tie` names the parameter that records on which file. */
  readonly pick?: { readonly tie: string };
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

export interface ListParam<Column extends string = string>
  extends Common<readonly Readonly<Record<Column, number>>[]> {
  readonly kind: "list";
  readonly columns: Readonly<Record<Column, NumberLimits & { readonly default: number }>>;
}

/** A list of objects that are more than rows of numbers. The node's own view edits it. */
export interface EntriesParam<Item extends Entry = Entry> extends Common<readonly Item[]> {
  readonly kind: "entries";
  /** What it accepts, as a phrase. */
  readonly meaning: string;
  /** Why the list is not allowed, worded to follow the parameter's name; null if it is allowed. */
  fault(entries: readonly unknown[]): string | null;
}

export type Param = NumberParam | ChoiceParam | BooleanParam | TextParam | ListParam | EntriesParam;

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

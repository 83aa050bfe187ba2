import { InputError } from "../../data/errors.ts";
import { allocateSamples } from "../../data/samples.ts";
import { countOf } from "../../data/units.ts";
import {
  blockRanges,
  defineTask,
  patchOf,
  rowOf,
  rowsOf,
  type Split,
  type Traces,
} from "../parallel/blocks.ts";
import { type Term, variablesIn } from "./formulaParser.ts";

type Operation = (x: number, y: number, z: number) => number;

/** A test of a missing number is missing too, where JavaScript would call it false. */
const test =
  (holds: (x: number, y: number) => boolean): Operation =>
  (x, y) =>
    Number.isNaN(x) || Number.isNaN(y) ? NaN : Number(holds(x, y));

const OPERATORS = new Map<string, Operation>([
  ["+", (x, y) => x + y],
  ["-", (x, y) => x - y],
  ["*", (x, y) => x * y],
  ["/", (x, y) => x / y],
  ["%", (x, y) => x - y * Math.floor(x / y)],
  ["^", (x, y) => x ** y],
  ["−", (x) => -x],
  ["<", test((x, y) => x < y)],
  ["<=", test((x, y) => x <= y)],
  [">", test((x, y) => x > y)],
  [">=", test((x, y) => x >= y)],
  ["==", test((x, y) => x === y)],
  ["!=", test((x, y) => x !== y)],
  ["&&", test((x, y) => x !== 0 && y !== 0)],
  ["||", test((x, y) => x !== 0 || y !== 0)],
  ["!", test((x) => x === 0)],
  ["?", (x, y, z) => (Number.isNaN(x) ? NaN : x !== 0 ? y : z)],
]);

const OF_ONE = "abs sign sqrt exp log log10 sin cos tan asin acos atan tanh floor ceil round".split(" ");

/** Each takes as many arguments as its `length`. */
const FUNCTIONS = new Map<string, Operation>([
  ...OF_ONE.map((name) => [name, Math[name as "abs"]] as const),
  ["atan2", Math.atan2],
  ["pow", Math.pow],
  ["min", (x, y) => Math.min(x, y)],
  ["max", (x, y) => Math.max(x, y)],
  ["hypot", (x, y) => Math.hypot(x, y)],
  ["clamp", (x, low, high) => Math.min(high, Math.max(low, x))],
]);

export const FUNCTION_NAMES: readonly string[] = [...FUNCTIONS.keys()];

function operationOf(name: string, count: number): Operation {
  const named = FUNCTIONS.get(name);
  if (named && named.length !== count)
    throw new InputError(
      `${name} takes ${countOf(named.length, "argument")}, but the formula gives it ${count}.`,
    );
  const operation = named ?? OPERATORS.get(name);
  if (operation) return operation;
  throw new InputError(
    /^\w/.test(name)
      ? `The formula has no function "${name}". Use one of: ${FUNCTION_NAMES.join(", ")}.`
      : `The formula has no operator ${name}. Use + - * / % ^, comparisons, && || ! and test ? yes : no.`,
  );
}

/** The sample's own variable. */
export const SAMPLE = "a";

/** A formula, and the values of its other variables. */
export interface Formula {
  readonly term: Term;
  /** One value for each sample of a trace. */
  readonly down: Readonly<Record<string, Float64Array>>;
  /** One value for each trace. */
  readonly across: Readonly<Record<string, Float64Array>>;
  readonly constants: Readonly<Record<string, number>>;
}

/** A term's values down one trace. With a step of 0, one value serves every sample. */
interface Slot {
  readonly values: Float64Array;
  readonly step: 0 | 1;
}

const ZERO: Slot = { values: new Float64Array(1), step: 0 };

/** Turns a formula into steps on whole traces. What is the same in every trace is worked out here, once. */
function compile(
  formula: Formula,
  samples: Float64Array,
): { result: Slot; steps: ((trace: number) => void)[] } {
  const { down, across, constants } = formula;
  const steps: ((trace: number) => void)[] = [];
  const slotOf = (term: Term): Slot => {
    if (typeof term === "number") return { values: Float64Array.of(term), step: 0 };
    if (typeof term === "string") {
      if (term in constants) return slotOf(constants[term]);
      if (!(term in across)) return { values: term === SAMPLE ? samples : down[term], step: 1 };
      const values = new Float64Array(1);
      steps.push((trace) => values.fill(across[term][trace]));
      return { values, step: 0 };
    }
    const operation = operationOf(term.call, term.args.length);
    const [x, y = ZERO, z = ZERO] = term.args.map(slotOf);
    const step = x.step || y.step || z.step;
    const values = new Float64Array(step ? samples.length : 1);
    const work = (): void => {
      for (let i = 0; i < values.length; i++)
        values[i] = operation(x.values[i * x.step], y.values[i * y.step], z.values[i * z.step]);
    };
    if (variablesIn(term).some((name) => name === SAMPLE || name in across)) steps.push(work);
    else work();
    return { values, step };
  };
  return { result: slotOf(formula.term), steps };
}

const formulaTask = defineTask<Formula>("formula", (input, output, formula) => {
  const samples = new Float64Array(input.cols);
  const { result, steps } = compile(formula, samples);
  for (let row = 0; row < input.rows; row++) {
    samples.set(rowOf(input, row));
    for (const step of steps) step(row);
    const trace = rowOf(output, row);
    for (let i = 0; i < trace.length; i++) {
      const value = Math.fround(result.values[i * result.step]);
      trace[i] = Number.isFinite(value) && !Number.isNaN(samples[i]) ? value : NaN;
    }
  }
});

/** A missing sample stays missing, and one whose result is not finite becomes so. */
export async function applyFormula(split: Split, source: Traces, formula: Formula): Promise<Float32Array> {
  // A fault is found here, where it can reach the user as it is, and not in a block.
  compile(formula, new Float64Array(1));
  const result = patchOf({ ...source, data: allocateSamples(source.data.length) });
  const blocks = blockRanges(source.traces, source.samplesPerTrace, 8).map(([from, to]) => {
    const across = Object.entries(formula.across).map(([name, values]) => [name, values.slice(from, to)]);
    const args: Formula = { ...formula, across: Object.fromEntries(across) };
    return { input: rowsOf(patchOf(source), from, to), output: rowsOf(result, from, to), args };
  });
  await split(formulaTask, blocks);
  return result.data;
}

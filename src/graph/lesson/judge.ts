import { InputError } from "../../data/errors.ts";
import { formatNumber } from "../../data/units.ts";
import type { Value } from "../../data/value.ts";
import { parseParam } from "../checkParam.ts";
import { ownParams, rowsIn } from "../marks/ownRows.ts";
import { type Catalogue, own } from "../node.ts";
import { type Param, param } from "../params.ts";
import { definitionOf, findNode, type Pipeline, splitReference } from "../pipeline.ts";
import type { Check, Reading } from "./schema.ts";
import { settingOf, specOf } from "./settings.ts";

export type Answer = number | string | boolean;

export interface Judging {
  readonly catalogue: Catalogue;
  /** The student's pipeline, which gives their answers. */
  readonly work: Pipeline;
  /** The lesson's own, which gives the truths. */
  readonly path: Pipeline;
  output(this: void, pipeline: Pipeline, reference: string): Promise<Value>;
}

export interface Verdict {
  readonly answer: Answer;
  /** The answer for people, with its unit. */
  readonly shown: string;
  readonly right: boolean;
  /** What the lesson says to this wrong answer. */
  readonly nudge?: string;
}

type Measured = Extract<Check, { truth: unknown }>;

export const ANY_NUMBER: Param = param.number({
  label: "Answer",
  default: 0,
  min: -Infinity,
  max: Infinity,
  help: "",
});
/** So that 0.105 is within 0.005 of 0.1, whatever binary fractions make of it. */
const ROUNDING = 1e-9;

async function read({ from, name = "" }: Reading, pipeline: Pipeline, judging: Judging): Promise<number> {
  const held = async (): Promise<unknown> => {
    const value = await judging.output(pipeline, from);
    if (value.kind !== "table") return value.kind === "number" ? value.value : null;
    return own(value.summary ?? {}, name) ?? value.columns.find((each) => each.name === name)?.values[0];
  };
  const found = settingOf(pipeline, from) ?? (await held());
  if (typeof found === "number" && Number.isFinite(found)) return found;
  throw new InputError(`${from} gives no number${name && ` named ${name}`}, so this cannot be checked yet.`);
}

async function truthOf({ truth }: Measured, judging: Judging): Promise<Answer> {
  return typeof truth === "object" ? read(truth, judging.path, judging) : truth;
}

function specFor(check: Measured, { path, catalogue }: Judging): Param {
  const spec = check.kind === "setting" ? specOf(path, catalogue, check.param) : undefined;
  return spec ?? ({ ...ANY_NUMBER, unit: "unit" in check ? check.unit : undefined } as Param);
}

function describe(value: Answer, spec: Param): string {
  if (typeof value === "boolean") return `${spec.label} ${value ? "on" : "off"}`;
  if (typeof value === "string") return (spec.kind === "choice" && own(spec.options, value)) || value;
  return [formatNumber(value), spec.kind === "number" && spec.unit].filter(Boolean).join(" ");
}

/** The unit may be typed after the number. */
function typedNumber(text: string, unit = ""): number {
  const bare = unit && text.toLowerCase().endsWith(unit.toLowerCase()) ? text.slice(0, -unit.length) : text;
  const value = parseParam(ANY_NUMBER, bare);
  if (typeof value === "number") return value;
  throw new InputError(`Type one number${unit && `, in ${unit}`}, such as 12.5.`);
}

/** The number that the student gave by a click, if they did. */
async function clickedFor(
  setting: string,
  { work, catalogue, output }: Judging,
): Promise<number | undefined> {
  const [id, name] = splitReference(setting);
  const [node, spec] = [findNode(work, id), specOf(work, catalogue, setting)];
  const definition = node && definitionOf(node, catalogue);
  const list = spec?.kind === "number" ? spec.pick?.rows : undefined;
  if (!definition || !list || rowsIn(node.params, list).length === 0) return undefined;
  const input = Object.keys(definition.inputs)[0];
  const value = await output(work, node.inputs[input]);
  for (const section of value.kind === "survey" ? value.sections : [value]) {
    const clicked = ownParams(definition, node.params, { [input]: section }).clicked[name];
    if (typeof clicked === "number") return clicked;
  }
  return undefined;
}

async function answerTo(check: Measured, typed: string, judging: Judging): Promise<Answer> {
  if (check.kind === "number") return typedNumber(typed, check.unit);
  if (check.kind === "result") return read(check, judging.work, judging);
  const value = (await clickedFor(check.param, judging)) ?? settingOf(judging.work, check.param);
  if (value === undefined || typeof value === "object")
    throw new InputError(`${check.param} is not in the pipeline. Go back to the path.`);
  return value;
}

/** Checks what the student typed or chose, or what their pipeline holds. It throws if that is no answer at all. */
export async function judge(check: Check, entered: string, judging: Judging): Promise<Verdict> {
  const typed = entered.trim();
  if (check.kind === "text") {
    if (typed === "") throw new InputError("Write your answer first.");
    return { answer: typed, shown: typed, right: true };
  }
  if (check.kind === "choice") {
    const chosen = check.options.find(({ text }) => text.trim() === typed);
    if (!chosen) throw new InputError("Choose an answer first.");
    return { answer: chosen.text, shown: chosen.text, right: chosen.right === true, nudge: chosen.hint };
  }
  const [answer, truth] = [await answerTo(check, typed, judging), await truthOf(check, judging)];
  const spec = specFor(check, judging);
  const shown = describe(answer, spec);
  if (typeof truth !== "number") return { answer, shown, right: answer === truth };
  if (typeof answer !== "number") throw new InputError(`Give ${spec.label} as a number of your own first.`);
  const right = Math.abs(answer - truth) <= (check.tolerance ?? 0) + ROUNDING * Math.abs(truth);
  const nudge =
    answer < truth ? (check.tooLow ?? "That is too low.") : (check.tooHigh ?? "That is too high.");
  return { answer, shown, right, nudge };
}

/** The right answer for people: "0.1 ± 0.005 m/ns". Empty for a question that the teacher marks. */
export async function expectedOf(check: Check, judging: Judging): Promise<string> {
  if (check.kind === "text") return "";
  if (check.kind === "choice") return check.options.find(({ right }) => right)?.text ?? "";
  const [truth, spec] = [await truthOf(check, judging), specFor(check, judging)];
  if (typeof truth !== "number" || !check.tolerance) return describe(truth, spec);
  return `${formatNumber(truth)} ± ${describe(check.tolerance, spec)}`;
}

import { countOf, formatNumber } from "../data/units.ts";
import { type Catalogue, own } from "../graph/node.ts";
import { applies, type Param, type ParamValue } from "../graph/params.ts";
import { definitionOf, findNode, type Pipeline } from "../graph/pipeline.ts";
import type { NodeEntry, RunEntry } from "./runReport.ts";

/** A longer list, such as hand-made picks, is counted and not spelled out. */
const MOST_LIST_CHARACTERS = 200;

interface StepValue {
  /** The parameter, unless it is a finding. */
  readonly name?: string;
  readonly label: string;
  readonly text: string;
  /** It came from the data, and not from the pipeline: an automatic or wired value, or a finding. */
  readonly derived: boolean;
}

/** A node of a run, as people read it. */
export interface Step {
  readonly id: string;
  readonly title: string;
  readonly state: NodeEntry["state"];
  readonly values: readonly StepValue[];
}

function valueText(spec: Param, value: ParamValue, digits: number): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "number")
    return `${formatNumber(value, digits)} ${(spec.kind === "number" && spec.unit) || ""}`.trim();
  if (typeof value === "string") return (spec.kind === "choice" && own(spec.options, value)) || value;
  const json = JSON.stringify(value);
  if (value.length === 0) return "";
  return json.length > MOST_LIST_CHARACTERS ? countOf(value.length, "item") : json;
}

/** The values that each node used. Those that the pipeline gives are exact, and derived ones have `digits`. */
export function stepsOf({ nodes }: RunEntry, pipeline: Pipeline, catalogue: Catalogue, digits = 6): Step[] {
  return nodes.map(({ id, type, state, params, notes, members = [] }) => {
    const node = findNode(pipeline, id);
    const definition = node ? definitionOf(node, catalogue) : catalogue.get(type);
    const specs = Object.entries(state === "passed" || state === "blocked" ? {} : (definition?.params ?? {}));
    const used = specs
      .filter(([name, spec]) => !spec.view && applies(spec, params) && params[name] !== undefined)
      .map(([name, spec]): StepValue => {
        const given = JSON.stringify(node?.params[name] ?? params[name]) === JSON.stringify(params[name]);
        const derived = !given || node?.inputs[name] !== undefined;
        const taken = members
          .map((member) => member.derived[name])
          .filter((each) => typeof each === "number");
        const ends = taken.length > 0 ? [Math.min(...taken), Math.max(...taken)] : [params[name]];
        const texts = new Set(ends.map((value) => valueText(spec, value, derived ? digits : 15)));
        return { name, label: spec.label, text: [...texts].join(" to "), derived };
      });
    const found = Object.entries(notes).map(([label, text]) => ({ label, text, derived: true }));
    const title = node?.title || (definition?.title ?? type);
    return { id, title, state, values: [...used, ...found].filter(({ text }) => text !== "") };
  });
}

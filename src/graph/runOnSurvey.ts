import { InputError } from "../data/errors.ts";
import type { Section } from "../data/section.ts";
import { createSurvey, type Survey, type Value } from "../data/value.ts";
import { executeNode, type NodeHost, type NodeReport } from "./execute.ts";
import type { InputsOf, NodeDefinition, OutputsOf, ValuesOf } from "./node.ts";
import type { ParamValues } from "./params.ts";

type WithSurveys<Inputs> = {
  [Name in keyof Inputs]: Inputs[Name] | (Section extends Inputs[Name] ? Survey : never);
};

/** Sections come as one survey, and any other output as a list with a value for each line. */
type Gathered<Outputs> = {
  [Name in keyof Outputs]: Outputs[Name] extends Section | Survey ? Survey : Outputs[Name][];
};

/**
 * Runs a node on every line of a survey, on this thread and without a graph. Surveys on several inputs pair up line by
 * line, and any other input serves all lines. It rejects at the first line that fails, and names it.
 */
export async function runOnSurvey<Definition extends NodeDefinition>(
  definition: Definition,
  inputs: Partial<WithSurveys<InputsOf<Definition>>>,
  params: Partial<ValuesOf<Definition["params"]>> = {},
  host: NodeHost = {},
): Promise<{ outputs: Gathered<OutputsOf<Definition>>; reports: NodeReport[] }> {
  const given = inputs as Readonly<Record<string, Value | undefined>>;
  const mapped = Object.entries(given).flatMap(([name, value]) =>
    value?.kind === "survey" && !definition.inputs[name]?.kinds.includes("survey") ? { name, ...value } : [],
  );
  const count = mapped[0]?.sections.length ?? 1;
  if (mapped.some(({ sections }) => sections.length !== count))
    throw new InputError(
      `The surveys given to ${definition.title} differ in their number of lines. Select the same lines.`,
    );
  const among = mapped.find(({ name }) => name === definition.peers?.input)?.sections ?? [];
  const runs: Awaited<ReturnType<typeof executeNode>>[] = [];
  for (let index = 0; index < count; index++) {
    const own = Object.fromEntries(mapped.map(({ name, sections }) => [name, sections[index]]));
    const alike = among.filter(({ channel }) => channel === among[index].channel);
    const peers = alike.length > 1 ? alike.slice(0, definition.peers?.count) : [];
    try {
      runs.push(
        await executeNode(definition, { ...given, ...own }, params as ParamValues, { ...host, peers }),
      );
    } catch (error) {
      const line = mapped[0]?.sections[index].line;
      throw line && error instanceof InputError ? new InputError(`${line}: ${error.message}`) : error;
    }
  }
  const outputs = Object.keys(definition.outputs).map((name) => {
    const values = runs.flatMap((run) => run.outputs[name] ?? []);
    const sections = values.flatMap((value) =>
      value.kind === "survey" ? value.sections : value.kind === "section" ? value : [],
    );
    const isLines = definition.outputs[name].kinds.every((kind) => kind === "section" || kind === "survey");
    return [name, isLines ? createSurvey(sections) : values];
  });
  return { outputs: Object.fromEntries(outputs), reports: runs.map(({ report }) => report) };
}

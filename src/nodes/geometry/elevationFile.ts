import { InputError } from "../../data/errors.ts";
import { baseName, type InputFile } from "../../data/files.ts";
import { namedByLine, namedByPath, namesakes, tableSets } from "../../data/namesakes.ts";
import type { Section } from "../../data/section.ts";
import { createSurvey } from "../../data/value.ts";
import { defineNode, port, type RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { defaultsOf } from "../../graph/params.ts";
import { importTable } from "../sources/importTable.ts";
import { AS_ONE } from "../sources/slot.ts";
import { elevations } from "./elevations.ts";

const { slot, columns } = importTable.params;

/** Each line's file: the one of its name or, if none is named after a line, the only one or the one in its place. */
function filesFor(sections: readonly Section[], context: RunContext): (InputFile[] | undefined)[] {
  const { warn } = context;
  const files = tableSets(context.files, ({ name }) => name);
  const found = namesakes(
    sections.map(({ line }) => namedByLine(line)),
    files.map(([{ name }]) => namedByPath(name)),
  );
  const lines = [...new Set(sections.map(({ line }) => line))];
  if (found.some((index) => index >= 0)) {
    const lacking = new Set(sections.filter((_, index) => found[index] < 0).map(({ line }) => line));
    for (const line of lacking)
      warn(`No elevation file is named after ${line}, so it keeps its own elevations.`);
    return found.map((index) => files[index]);
  }
  if (files.length === 1) {
    if (lines.length > 1)
      warn(`${baseName(files[0][0].name)} is named after no line, so it is used for all ${lines.length}.`);
    return sections.map(() => files[0]);
  }
  if (files.length !== sections.length)
    throw new InputError(
      `There are ${files.length} elevation files, and the lines number ${sections.length}. Name each file after its line, such as ${lines[0]}.txt.`,
    );
  warn("No elevation file is named after a line, so they go to the lines in order.");
  return files;
}

/** Import table and Elevations in one, so that a recipe can do without the file. */
export const elevationFile = defineNode({
  type: "elevation-file",
  version: 1,
  title: "Elevation file",
  category: "Geometry",
  summary:
    "Gives each line the elevations in the file of its name, or in the slot's only file. Without one, a line keeps its own.",
  guide: {
    use: "In a recipe that should take a file of heights when there is one, and the line's own elevations otherwise. Rows are tied to traces as in Elevations.",
    risk: "Without a file it passes the line on, so the heights may be those of a plain GPS, which can be metres out.",
    example: "examples/positions",
  },
  keywords: "topography height profile txt xyz optional",
  inputs: { section: port.survey(), fallback: port.optional(port.survey({ label: "Without a file" })) },
  outputs: { section: port.survey() },
  source: { ...AS_ONE, holds: "tables" },
  params: {
    slot: {
      ...slot,
      default: "elevations",
      help: "The name that the file is bound to, as in --input elevations=FILE.",
    },
    columns,
    ...elevations.params,
  },
  async run({ section: { sections } }, params, context) {
    const own = filesFor(sections, context);
    const options = { ...(defaultsOf(importTable.params) as ValuesOf<typeof importTable.params>), ...params };
    const raised = sections.map(async (section, index) => {
      const files = own[index];
      if (!files) return section;
      const { table } = await importTable.run({}, options, { ...context, files });
      return (await elevations.run({ section, table }, params, context)).section;
    });
    return { section: createSurvey(await Promise.all(raised)) };
  },
});

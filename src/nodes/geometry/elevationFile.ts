import { InputError } from "../../data/errors.ts";
import { createSurvey } from "../../data/value.ts";
import { defineNode, port } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { defaultsOf } from "../../graph/params.ts";
import { importTable } from "../sources/importTable.ts";
import { AS_ONE } from "../sources/slot.ts";
import { elevations } from "./elevations.ts";

const { slot, columns } = importTable.params;

/** Import table and Elevations in one, so that a recipe can do without the file. */
export const elevationFile = defineNode({
  type: "elevation-file",
  version: 1,
  title: "Elevation file",
  category: "Geometry",
  summary:
    "Gives lines the elevations in the file bound to its slot. Until there is one, they keep their own.",
  guide: {
    use: "In a recipe that should take a file of heights when there is one, and the line's own elevations otherwise. Rows are tied to traces as in Elevations.",
    risk: "Without a file it passes the line on, so the heights may be those of a plain GPS, which can be metres out.",
    example: "examples/positions",
  },
  keywords: "topography height profile txt xyz optional",
  inputs: { section: port.survey(), fallback: port.optional(port.survey({ label: "Without a file" })) },
  outputs: { section: port.survey() },
  source: AS_ONE,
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
    const { files } = context;
    if (files.length > 1 && files.length !== sections.length)
      throw new InputError(
        `There are ${files.length} elevation files, and the lines number ${sections.length}. Give one file, or one for each line.`,
      );
    const options = { ...(defaultsOf(importTable.params) as ValuesOf<typeof importTable.params>), ...params };
    const raised = sections.map(async (section, index) => {
      const { table } = await importTable.run({}, options, { ...context, files: [files[index] ?? files[0]] });
      return (await elevations.run({ section, table }, params, context)).section;
    });
    return { section: createSurvey(await Promise.all(raised)) };
  },
});

import { InputError } from "../../data/errors.ts";
import type { Table } from "../../data/table.ts";
import { byResponse } from "../../data/uxo.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { digListTable } from "../../io/uxo/digList.ts";
import { gatesAgree, type LibraryEntry, rankLibrary } from "../../physics/uxo/library.ts";
import { recordsOf } from "./shared/bodies.ts";
import { targetsPort } from "./shared/ports.ts";

const MOST_LISTED = 5;

function entriesOf(library: Table): LibraryEntry[] {
  return recordsOf(library).map((row, index) => {
    const name = String(row.name ?? `row ${index + 1}`);
    const sizes = byResponse((response) => {
      const values = [1, 2, 3]
        .map((axis) => row[`${response}${axis}`])
        .filter((value) => typeof value === "number");
      if (values.length === 1 || values.length === 2)
        throw new InputError(
          `The library's entry "${name}" has only ${values.length} of its 3 ${response} values. Fill in the rest.`,
        );
      return Math.max(...values) > 0 ? values : null;
    });
    if (!sizes.static && !sizes.transient)
      throw new InputError(
        `The library's entry "${name}" has no polarizability above 0. It needs static1, static2 and static3.`,
      );
    return { name, ...sizes, gateUs: typeof row.gateUs === "number" ? row.gateUs : null };
  });
}

export const uxoMatch = defineNode({
  type: "uxo-match",
  version: 1,
  title: "Library match",
  category: "UXO",
  summary: "Compares each target's polarizabilities with a table of known objects.",
  keywords: "uxo alltem classify identify ordnance type",
  guide: {
    formula: String.raw`\Delta=\sqrt{\operatorname{mean}\,\ln^2(\lambda_i/L_i)}`,
    symbols:
      "λ are the target's sorted polarizabilities and L the entry's, each at least 1 % of the largest. Transient ones count if the gates agree within 10 %.",
    use: "To put names to the targets of a dig list. A fit that misses the noise level is not matched.",
    risk: "No match does not mean harmless: the object may be damaged, deep, or missing from the library. The limit has not been tuned on field data.",
    example: "uxo-library",
  },
  face: ["Matched"],
  inputs: { targets: targetsPort, library: port.table({ label: "Library" }) },
  outputs: { targets: targetsPort, table: port.table() },
  params: {
    mostDistance: param.number({
      label: "Largest distance",
      default: 0.3,
      min: 0,
      max: 100,
      slider: [0, 1],
      help: "Beyond it there is no match. 0.3 is a difference of about 35 % in every value.",
    }),
  },
  run({ targets: found, library }, { mostDistance }, { warn, note }) {
    const entries = entriesOf(library);
    const { gateUs } = found.survey;
    const apart = entries.find(
      (entry) => entry.transient && entry.gateUs !== null && !gatesAgree(gateUs, entry),
    );
    if (apart)
      warn(
        `The transient values of "${apart.name}" are for ${apart.gateUs} µs, and the survey's are not, so they are not compared. Set gateUs to that.`,
      );
    const standards = new Set(recordsOf(library).flatMap(({ standard }) => standard || []));
    if (standards.size > 0) note("Standard", [...standards].join(", "));
    if (standards.size > 1)
      warn("The library mixes calibration standards, so its entries are not on one scale.");
    const matched = found.targets.map((target) => {
      const nearest = rankLibrary(target, gateUs, entries).slice(0, MOST_LISTED);
      return {
        ...target,
        library: { nearest, match: nearest.find(({ distance }) => distance <= mostDistance)?.name ?? null },
      };
    });
    note(
      "Matched",
      `${matched.filter((target) => target.library.match !== null).length} of ${matched.length}`,
    );
    const targets = { ...found, targets: matched };
    return { targets, table: digListTable(targets) };
  },
});

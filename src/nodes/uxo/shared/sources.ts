import { InputError } from "../../../data/errors.ts";
import type { InputFile } from "../../../data/files.ts";
import { ALLTEM, type CoilSet } from "../../../data/uxo.ts";
import { type RunContext } from "../../../graph/index.ts";
import { readDefinition } from "../../../io/uxo/definition.ts";
import { companionsOf, isDefinition } from "../../../io/uxo/recording.ts";
import { AS_ONE } from "../../sources/slot.ts";

export const WITH_COMPANIONS = { ...AS_ONE, companions: companionsOf };

export function onlyFile(files: readonly InputFile[], what: string): InputFile {
  if (files.length === 1) return files[0];
  const given = files.length === 0 ? "none" : files.map(({ name }) => name).join(", ");
  throw new InputError(`This node reads one ${what}, and was given ${given}. Supply just one.`);
}

/** The coils of an ALLTEM.def among the files, or else those wired in, or else the manual's. */
export function coilsFor(wired: CoilSet | undefined, { files, warn, note }: RunContext): CoilSet {
  const definitions = files.filter(({ name }) => isDefinition(name));
  const distinct = [...new Map(definitions.map((file) => [file.sha256, file])).values()];
  if (distinct.length > 0) {
    const file = onlyFile(distinct, "coil definition");
    note("Coils", file.name);
    return readDefinition(file, warn);
  }
  if (!wired) warn("No ALLTEM.def came with the data, so the standard seven coil combinations are assumed.");
  return wired ?? ALLTEM;
}

export function warnOfMissing(
  { coils }: CoilSet,
  present: ReadonlySet<string>,
  where: string,
  warn: RunContext["warn"],
): void {
  const missing = coils.map(({ name }) => name).filter((name) => !present.has(name));
  if (missing.length > 0) warn(`${where} has no channel ${missing.join(" or ")}. The others are used.`);
}

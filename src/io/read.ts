import { InputError } from "../data/errors.ts";
import { baseName, extensionOf, type InputFile, type NamedBytes, stemOf } from "../data/files.ts";
import { hashBytes } from "../data/hash.ts";
import { createSection, type Section } from "../data/section.ts";
import { countOf } from "../data/units.ts";
import { readerByExtension, requireReader } from "./formats.ts";
import { groupRecordings, missingCompanion } from "./pairing.ts";
import { withSidecarPositions } from "./position/sidecars.ts";
import type { ReadContext, ReadOptions } from "./reader.ts";

export interface Recording {
  readonly format: string;
  readonly channels: readonly Section[];
  readonly warnings: readonly string[];
}

/** Infinities would spread through every filter, so they become missing samples. Returns how many are missing. */
function blankNonFinite(data: Float32Array): number {
  let count = 0;
  for (let i = 0; i < data.length; i++) {
    if (Number.isFinite(data[i])) continue;
    data[i] = NaN;
    count++;
  }
  return count;
}

/** Reads one data file, given with its sidecars in any order. */
export async function readRecording(
  files: readonly (NamedBytes | InputFile)[],
  options: ReadOptions = {},
): Promise<Recording> {
  const groups = groupRecordings(files);
  if (groups.length !== 1) {
    const names = groups.map(([{ name }]) => name).join(", ") || "no file";
    throw new InputError(
      `Expected one data file with its sidecars, but was given ${names}. Read them one at a time.`,
    );
  }
  const [file, ...sidecars] = groups[0];
  const missing = missingCompanion(groups[0]);
  if (missing && file.bytes.length > 0) {
    throw new InputError(`${file.name} cannot be read without ${missing}. Supply the two files together.`);
  }
  const reader = requireReader(file);
  const warnings = new Set<string>();
  const named = readerByExtension(file.name);
  if (named && named !== reader)
    warnings.add(`${file.name} is named like ${named.title}, but was read as ${reader.title}.`);

  const context: ReadContext = {
    ...options,
    sidecar: (extension) => sidecars.find(({ name }) => extensionOf(name) === extension),
    warn: (message) => warnings.add(message),
  };
  const channels = await reader.read(file, context);
  const sha256 = "sha256" in file ? file.sha256 : await hashBytes(file.bytes);
  const sections = channels.map(({ header, ...channel }, index) => {
    const source = { name: baseName(file.name), format: reader.format, sha256, header };
    const section = createSection({ line: stemOf(file.name), channel: String(index), source, ...channel });
    const blanks = blankNonFinite(section.data);
    if (blanks > 0)
      warnings.add(`${file.name} has ${countOf(blanks, "sample")} without a finite value, shown as missing.`);
    if (section.axis.domain === "sample")
      warnings.add(`${file.name} states no sample interval, so it has no time axis.`);
    return withSidecarPositions(section, context);
  });
  return { format: reader.format, channels: sections, warnings: [...warnings] };
}

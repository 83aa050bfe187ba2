import { InputError } from "../../data/errors.ts";
import { baseName, extensionOf, type InputFile, type NamedBytes, stemOf } from "../../data/files.ts";
import { hashBytes } from "../../data/hash.ts";
import { lineNameOf, withSets } from "../../data/lineSets.ts";
import { createSection, type Section } from "../../data/section.ts";
import { countOf } from "../../data/units.ts";
import { expandArchives, lost } from "../archives/collection.ts";
import { textReader } from "../matrix/textReader.ts";
import { withSidecarPositions } from "../position/sidecars.ts";
import { crossExamined } from "./doubt.ts";
import { readerByExtension, requireReader } from "./formats.ts";
import { groupRecordings, isSidecar, missingCompanion } from "./pairing.ts";
import type { ReadContext, ReadOptions } from "./reader.ts";
import { withSuppliedInterval, withSuppliedSpacing } from "./supplied.ts";

export interface Recording {
  /** "mixed" if the files are of several formats. */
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

async function readGroup(
  group: readonly (NamedBytes | InputFile)[],
  options: ReadOptions,
): Promise<Recording> {
  const [file, ...rest] = group;
  const missing = missingCompanion(group);
  if (missing && file.bytes.length > 0) {
    throw new InputError(`${file.name} cannot be read without ${missing}. Supply the two files together.`);
  }
  const reader = requireReader(group);
  const warnings = new Set<string>();
  const named = readerByExtension(file.name);
  if (named && named !== textReader && !reader.extensions.includes(extensionOf(file.name)))
    warnings.add(`${file.name} is named like ${named.title}, but was read as ${reader.title}.`);

  const context: ReadContext = {
    ...options,
    sidecar: (extension) => rest.find(({ name }) => extensionOf(name) === extension),
    sidecars: (extension) => rest.filter(({ name }) => extensionOf(name) === extension),
    series: rest.filter(({ name }) => !isSidecar(name)),
    warn: (message) => warnings.add(message),
  };
  const hashes = new Map<NamedBytes, string>();
  for (const each of [file, ...(context.series ?? [])] as typeof group)
    hashes.set(each, "sha256" in each ? each.sha256 : await hashBytes(each.bytes));
  const sections = (await reader.read(file, context)).map((read, index) => {
    const from = read.file ?? file;
    const { header = [], isGather = false, ...channel } = read;
    const source = {
      name: baseName(from.name),
      format: reader.format,
      sha256: hashes.get(from) as string,
      header,
    };
    const section = createSection({
      channel: String(index),
      source,
      ...channel,
      line: lineNameOf(file, channel.line ?? stemOf(from.name)),
    });
    const blanks = blankNonFinite(section.data);
    if (blanks > 0)
      warnings.add(`${from.name} has ${countOf(blanks, "sample")} without a finite value, shown as missing.`);
    const placed = withSidecarPositions(withSuppliedInterval(section, from.name, context), context);
    return withSuppliedSpacing(crossExamined(placed, from.name, isGather, context.warn), from.name, context);
  });
  return { format: reader.format, channels: sections, warnings: [...warnings] };
}

/**
 * Reads a data file with its sidecars, in any order; or several, or archives of them, as one list of channels.
 * Of several, one that cannot be read is a warning.
 */
export async function readRecording(
  files: readonly (NamedBytes | InputFile)[],
  options: ReadOptions = {},
): Promise<Recording> {
  const warnings: string[] = [];
  const failures: string[] = [];
  const fail = (message: string): void => void failures.push(message);
  const groups = groupRecordings(
    await expandArchives(files, { warn: (message) => warnings.push(message), fail }),
  );
  const recordings: Recording[] = [];
  for (const group of withSets(groups))
    recordings.push(...(await readGroup(group, options).then((one) => [one], lost(fail))));
  if (recordings.length === 0) throw new InputError(failures[0] ?? "No file was given. Supply a recording.");
  const [{ format }] = recordings;
  return {
    format: recordings.every((each) => each.format === format) ? format : "mixed",
    channels: recordings.flatMap(({ channels }) => channels),
    warnings: [
      ...failures.map((message) => `Left out: ${message}`),
      ...warnings,
      ...recordings.flatMap((each) => each.warnings),
    ],
  };
}

// An ALLTEM recording is one SU file for each coil combination, such as a.h1m.SU and a.hbl.SU, with ALLTEM.def beside them.
import { groups } from "d3-array";
import { InputError } from "../../data/errors.ts";
import {
  baseName,
  extensionOf,
  type NamedBytes,
  naturalOrder,
  safeFileName,
  stemOf,
} from "../../data/files.ts";
import { hashJson } from "../../data/hash.ts";
import { type Section, timeAxis } from "../../data/section.ts";
import { formatNumber } from "../../data/units.ts";
import type { CoilSet } from "../../data/uxo.ts";
import { lost } from "../archives/collection.ts";
import { readRecording } from "../reading/read.ts";
import { writeSu } from "../seismic/suWriter.ts";

/** ALLTEM's own. */
export const INTERVAL_US = 10;

export const isDefinition = (name: string): boolean => extensionOf(name) === "def";

/** The line and the channel in "a.h1m". */
export function splitStem(stem: string): { line: string; channel: string } {
  const dot = stem.lastIndexOf(".");
  return {
    line: dot > 0 ? stem.slice(0, dot) : stem,
    channel: dot > 0 ? stem.slice(dot + 1).toLowerCase() : "",
  };
}

/** The names in a folder that are read with a file: its ALLTEM.def, and the other channels of an SU file's line. */
export function companionsOf(name: string, folder: readonly string[]): string[] {
  const lineOf = (each: string): string | null =>
    extensionOf(each) === "su" ? splitStem(stemOf(each)).line.toLowerCase() : null;
  return folder.filter(
    (other) =>
      other !== name &&
      (baseName(other).toLowerCase() === "alltem.def" ||
        (lineOf(name) !== null && lineOf(other) === lineOf(name))),
  );
}

/** SU does not say what unit its interval is in. Only one of ns and µs gives a waveform of some milliseconds. */
function intervalUsOf({ axis, source }: Section, warn: (message: string) => void): number {
  const field = axis.domain === "time" ? axis.step / 1000 : 0;
  const intervalUs = (field >= 500 ? field / 1000 : field) || INTERVAL_US;
  if (intervalUs !== INTERVAL_US || field === 0) {
    warn(
      `The sample interval of ${source?.name} is taken as ${formatNumber(intervalUs)} µs, from a header value of ${field}. If that is wrong, set sampleIntervalUs.`,
    );
  }
  return intervalUs;
}

/** Lines in natural order, each with its channels in the coils' order. A file that cannot be used is a warning. */
export async function readChannels(
  files: readonly NamedBytes[],
  coilSet: CoilSet,
  intervalUs: number | "auto",
  warn: (message: string) => void,
): Promise<Section[]> {
  const names = coilSet.coils.map(({ name }) => name);
  const failures: string[] = [];
  const sections = new Map<string, Section>();
  let firstIntervalUs: number | undefined;
  const read = async (file: NamedBytes): Promise<void> => {
    const { channels, warnings } = await readRecording([file], { intervalUnit: "us" });
    const { line: stem, channel } = splitStem(stemOf(file.name));
    if (!names.includes(channel)) {
      throw new InputError(
        `${file.name} is not named after a coil combination. Name it like line.${names[0]}.SU, with one of ${names.join(", ")}, or supply its ALLTEM.def.`,
      );
    }
    // Two folders may each hold a line of the same name.
    const line = sections.has(`${stem}.${channel}`) ? file.name.replace(/[^/]*$/, stem) : stem;
    if (sections.has(`${line}.${channel}`))
      throw new InputError(`${file.name} repeats channel ${channel} of ${line}. Rename or remove it.`);
    warnings.forEach(warn);
    const [section] = channels;
    firstIntervalUs ??= intervalUs === "auto" ? intervalUsOf(section, warn) : intervalUs;
    const acquisition = { ...section.acquisition, coils: coilSet };
    sections.set(`${line}.${channel}`, {
      ...section,
      line,
      channel,
      axis: timeAxis(1000 * firstIntervalUs),
      acquisition,
    });
  };
  for (const file of files) await read(file).catch(lost((message) => failures.push(message)));
  if (sections.size === 0)
    throw new InputError(
      failures[0] ?? `There is no waveform file. Supply line.${coilSet.master}.SU and its siblings.`,
    );
  for (const failure of failures) warn(`Left out: ${failure}`);
  const sorted = [...sections.values()].sort(
    (a, b) => naturalOrder(a.line, b.line) || names.indexOf(a.channel) - names.indexOf(b.channel),
  );
  const lines = groups(sorted, ({ line }) => line).map(([, channels]) => asOneRecording(channels));
  return (await Promise.all(lines)).flat();
}

/** Gives a line's channels one hash, so that a trace deleted or marked by a click in one is so in all. */
async function asOneRecording(channels: readonly Section[]): Promise<Section[]> {
  const sha256 = await hashJson(channels.map(({ source }) => source?.sha256));
  return channels.map((section) => ({ ...section, source: section.source && { ...section.source, sha256 } }));
}

export function writeChannels(
  sections: readonly Section[],
  stem: string,
  warn: (message: string) => void,
): NamedBytes[] {
  return sections.map((section) => ({
    name: `${stem}-${safeFileName(section.line)}.${section.channel}.SU`,
    // An interval in ns is usual here, and is what `readChannels` expects.
    bytes: writeSu(section, { warn: (message) => message.startsWith("A sample interval") || warn(message) }),
  }));
}

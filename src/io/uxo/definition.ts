// ALLTEM.def: an INI file with a section for the system and one for each coil combination.
import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import type { Coil, CoilAxis, CoilSet, Triple } from "../../data/uxo.ts";
import { headerText, KeyValueHeader } from "../bytes/keyValue.ts";
import { encodeText, textLines } from "../bytes/text.ts";

const SYSTEM = "ALLTEM_System_Definition";
const COUNT = "Number_of_polarization_combinations";
const AXES: readonly CoilAxis[] = ["x", "y", "z"];
const MOST_COILS = 64;
const MEND = "Correct it in a text editor.";

function sectionFinder(file: NamedBytes): { count: number; find(this: void, title: string): KeyValueHeader } {
  const sections = new Map<string, string[]>();
  let lines: string[] = [];
  for (const line of textLines(file).filter((text) => !/^"?[;#]/.test(text))) {
    const title = /^"?\[([^\]]*)\]/.exec(line)?.[1].trim().toLowerCase();
    if (title === undefined) lines.push(line.replace(/\s+[;#].*/, ""));
    else if (sections.has(title)) throw new InputError(`${file.name} has [${title}] twice. ${MEND}`);
    else {
      lines = [];
      sections.set(title, lines);
    }
  }
  return {
    count: [...sections.keys()].filter((title) => title.startsWith("combination_")).length,
    find(title) {
      const found = sections.get(title.toLowerCase());
      if (!found)
        throw new InputError(`${file.name} has no [${title}] section. Check that it is a whole ALLTEM.def.`);
      return new KeyValueHeader(
        { name: `${file.name} [${title}]`, bytes: encodeText(found.join("\n")) },
        "=",
      );
    },
  };
}

function need<Value>(
  section: KeyValueHeader,
  key: string,
  wanted: string,
  value: Value | null | undefined,
): Value {
  if (value !== null && value !== undefined) return value;
  throw new InputError(`${section.name} needs ${key} to be ${wanted}. ${MEND}`);
}

const wordOf = (section: KeyValueHeader, key: string): string | undefined =>
  /^["']?\.?([\w-]+)["']?$/.exec(section.text(key.toUpperCase()) ?? "")?.[1].toLowerCase();

function readCoil(section: KeyValueHeader): Coil {
  const metres = (key: string): number =>
    need(section, key, "a length in metres", section.number(key.toUpperCase()));
  const vector = (key: string): Triple => [metres(`${key}_x`), metres(`${key}_y`), metres(`${key}_z`)];
  const axis = (key: string): CoilAxis =>
    need(
      section,
      key,
      "x, y or z",
      AXES.find((each) => each === wordOf(section, key)),
    );
  const offsetM = vector("RX_offset");
  return {
    name: need(section, "File_extension", "letters and digits", wordOf(section, "File_extension")),
    transmitter: axis("TX_polarity"),
    receiver: axis("RX_polarity"),
    heightM: metres("Cart_center_height"),
    midpointM: vector("RX_midpoint_position"),
    offsetM: need(
      section,
      "RX_offset",
      "other than zero along some axis",
      offsetM.some(Boolean) ? offsetM : null,
    ),
  };
}

export function readDefinition(file: NamedBytes, warn: (message: string) => void): CoilSet {
  const { count: listed, find } = sectionFinder(file);
  const system = find(SYSTEM);
  const whole = (key: string, least: number, most: number): number => {
    const value = system.number(key.toUpperCase()) ?? NaN;
    const fits = Number.isInteger(value) && value >= least && value <= most;
    return need(system, key, `a whole number from ${least} to ${most}`, fits ? value : null);
  };
  const pair = (key: string): [number, number] => [whole(`${key}1`, 0, 65535), whole(`${key}2`, 0, 65535)];
  const coils = Array.from({ length: whole(COUNT, 1, MOST_COILS) }, (_, i) =>
    readCoil(find(`Combination_${i + 1}`)),
  );
  const names = coils.map(({ name }) => name);
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice) throw new InputError(`${file.name} gives two combinations the extension ${twice}. ${MEND}`);
  if (listed > coils.length)
    warn(
      `${file.name} lists ${listed} combinations, but ${COUNT} is ${coils.length}, so the rest are left out.`,
    );
  return {
    kind: "uxo-coils",
    coils,
    master: wordOf(system, "Master_file_extension") ?? names[0],
    staticSamples: pair("StaticSample"),
    peakSamples: pair("PeakSample"),
  };
}

export function writeDefinition({ coils, master, staticSamples, peakSamples }: CoilSet): Uint8Array {
  const section = (title: string, fields: Record<string, string | number>): string =>
    `[${title}]\r\n${headerText(fields, (key) => `${key}=`)}`;
  const vector = (key: string, parts: Triple): Record<string, number> =>
    Object.fromEntries(AXES.map((axis, i) => [`${key}_${axis}`, parts[i]]));
  const system = section(SYSTEM, {
    [COUNT]: coils.length,
    Master_file_extension: master,
    StaticSample1: staticSamples[0],
    StaticSample2: staticSamples[1],
    PeakSample1: peakSamples[0],
    PeakSample2: peakSamples[1],
  });
  const combinations = coils.map((coil, index) =>
    section(`Combination_${index + 1}`, {
      File_extension: coil.name,
      TX_polarity: coil.transmitter,
      RX_polarity: coil.receiver,
      Cart_center_height: coil.heightM,
      ...vector("RX_midpoint_position", coil.midpointM),
      ...vector("RX_offset", coil.offsetM),
    }),
  );
  return encodeText([system, ...combinations].join("\r\n"));
}

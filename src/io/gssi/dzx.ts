import { XMLParser } from "fast-xml-parser";
import type { NamedBytes } from "../../data/files.ts";
import type { HeaderField } from "../../data/section.ts";
import { countOf } from "../../data/units.ts";
import { decodeText, parseDecimal } from "../bytes/text.ts";
import type { Channel } from "../reading/reader.ts";
import { weigh } from "../reading/witnesses.ts";

type Element = Readonly<Record<string, unknown>>;

const MAX_DZX_BYTES = 32 << 20;
const isElement = (value: unknown): value is Element => typeof value === "object" && value !== null;

/** The elements of a name, in any letter case and at any depth. */
function elements(within: unknown, name: string): Element[] {
  if (!isElement(within)) return [];
  return Object.entries(within).flatMap(([key, value]) =>
    key.toLowerCase() === name ? [value].flat().filter(isElement) : elements(value, name),
  );
}

function textOf(element: Element | undefined, name: string): string {
  const value = Object.entries(element ?? {}).find(([key]) => key.toLowerCase() === name)?.[1];
  return typeof value === "string" ? value : "";
}

function parse(file: NamedBytes): Element | undefined {
  if (file.bytes.length > MAX_DZX_BYTES) return undefined;
  const parser = new XMLParser({
    removeNSPrefix: true,
    parseTagValue: false,
    processEntities: false,
    maxNestedTags: 50,
  });
  try {
    return elements(parser.parse(decodeText(file).trim(), true), "dzx")[0];
  } catch {
    return undefined;
  }
}

/** Adds a DZX's marks and properties. Its spacing is not used: timed surveys carry a leftover one. */
export function withDzx(channels: Channel[], file: NamedBytes, warn: (message: string) => void): Channel[] {
  const root = parse(file);
  if (!root) {
    warn(`${file.name} is damaged, too large or not DZX, so its marks are left out.`);
    return channels;
  }
  const scans = elements(root, "waypt")
    .filter((point) => textOf(point, "mark") !== "")
    .map((point) => parseDecimal(textOf(point, "scan")));
  const inside = new Set(
    scans.filter((scan) => Number.isInteger(scan) && scan >= 0 && scan < channels[0].traces),
  );
  const outside = scans.filter((scan) => !inside.has(scan)).length;
  if (outside > 0) warn(`${file.name} has ${countOf(outside, "mark")} outside the recording, left out.`);
  const general = [...elements(root, "globalproperties"), ...elements(root, "datacollection")];
  const horizontal = textOf(general[0], "horizontalunit") || undefined;
  const units = new Map([
    ["unitsPerScan", horizontal],
    ["unitsPerMark", horizontal],
    ["scanPerMeters", "1/m"],
    ["centerFreqMHz", "MHz"],
  ]);
  const fieldsOf = (element: Element): HeaderField[] =>
    Object.entries(element).flatMap(([name, value]) =>
      typeof value === "string" && value ? { name: `DZX ${name}`, value, unit: units.get(name) } : [],
    );
  return channels.map((channel, index) => {
    const own = elements(root, "channelproperties").filter(
      (each) => textOf(each, "channel") === String(index),
    );
    const statedMhz = parseDecimal(textOf(own[0], "centerfreqmhz"));
    const mark = channel.columns?.mark?.map((flag, scan) => Number(flag === 1 || inside.has(scan)));
    return {
      ...channel,
      columns: { ...channel.columns, mark },
      acquisition: {
        ...channel.acquisition,
        antennaMhz: weigh(
          { file: file.name, what: "antenna frequency", unit: "MHz", share: 0.2 },
          [
            [channel.acquisition?.antennaMhz ?? null, "the DZT's antenna name"],
            [statedMhz > 0 ? statedMhz : null, "centerFreqMHz"],
          ],
          warn,
        ),
      },
      header: [...(channel.header ?? []), ...[...general, ...own].flatMap(fieldsOf)],
    };
  });
}

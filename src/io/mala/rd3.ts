import { InputError } from "../../data/errors.ts";
import { type NamedBytes, stemOf } from "../../data/files.ts";
import { METRES_PER_FOOT } from "../../data/units.ts";
import { SAMPLE_TYPES, type SampleType } from "../bytes/binary.ts";
import { KeyValueHeader } from "../bytes/keyValue.ts";
import { refuseUnknownLayout } from "../bytes/layoutKeys.ts";
import { statedFrequencyMhz } from "../gssi/antenna.ts";
import type { Reader } from "../reading/reader.ts";
import type { Warn } from "../reading/witnesses.ts";
import { arrayOffsets } from "./array.ts";
import { readBareTraces, wheelDistances } from "./bareTraces.ts";

const CHANNEL_SUFFIX = /_a\d+$/i;
const MOST_CHANNELS = 1024;

function lengthUnitM(rad: KeyValueHeader, warn: Warn): number {
  const unit = rad.text("UNITS") ?? "m";
  if (/^(m|met(re|er)s?|metric)$/i.test(unit)) return 1;
  if (!/^(ft|feet|foot)$/i.test(unit))
    throw new InputError(
      `${rad.name}: UNITS is "${unit}". Only m and ft are known; correct it in a text editor.`,
    );
  warn(`${rad.name} gives UNITS as ${unit}, so its spacing, separation and offsets are all taken as feet.`);
  return METRES_PER_FOOT;
}

/** The channels in the file. An array that is saved as a file for each channel may still state the count of them all. */
function channelCount(name: string, rad: KeyValueHeader, warn: Warn): number {
  const stated = rad.positive("NUMBER_OF_CH") ? rad.requiredCount("NUMBER_OF_CH") : 1;
  if (stated > MOST_CHANNELS)
    throw new InputError(
      `${rad.name} gives NUMBER_OF_CH as ${stated}, more than any array has. Correct it in a text editor.`,
    );
  if (stated === 1 || !CHANNEL_SUFFIX.test(stemOf(name))) return stated;
  const [records, step, start, stop] = [
    "LAST TRACE",
    "DISTANCE INTERVAL",
    "START POSITION",
    "STOP POSITION",
  ].map((key) => rad.number(key) ?? 0);
  const scans = Math.abs(stop - start) / step;
  if (scans > 0 && scans < records / Math.sqrt(stated)) return stated;
  warn(
    `${name} is named like one channel of an array, so it is read as one, without an offset, though ${rad.name} counts ${stated}. If it holds them all, take the _A and number off both names.`,
  );
  return 1;
}

function malaReader(format: string, type: SampleType): Reader {
  return {
    format,
    title: `MALÅ ${format.toUpperCase()}`,
    extensions: [format],
    headerExtension: "rad",
    optionalSidecars: ["cor", "mrk", "pos"],
    channelSuffix: CHANNEL_SUFFIX,
    sidecarSuffix: /_g\d\d$/,
    fitsHeader(bytes, header) {
      const rad = new KeyValueHeader(header, ":");
      return bytes.length === Number(rad.text("SAMPLES")) * Number(rad.text("LAST TRACE")) * type.bytes;
    },
    read(file, context) {
      const rad = new KeyValueHeader(context.sidecar("rad") as NamedBytes, ":");
      const count = channelCount(file.name, rad, context.warn);
      refuseUnknownLayout(
        rad,
        type.bytes,
        CHANNEL_SUFFIX.test(stemOf(file.name)) ? ["NUMBER_OF_CH", "CHANNELS"] : ["NUMBER_OF_CH"],
      );
      const channels = readBareTraces(
        file,
        rad,
        { type, channels: count, units: { "SIGNAL POSITION": "ns" } },
        context,
      );
      const unitM = lengthUnitM(rad, context.warn);
      const timed = rad.number("TIME FLAG") === 1 && rad.number("DISTANCE FLAG") !== 1;
      const startM = (rad.number("START POSITION") ?? 0) * unitM;
      const distanceM = timed
        ? null
        : wheelDistances(rad, channels[0].traces, { unitM, startM }, context.warn);
      const separation = rad.positive("ANTENNA SEPARATION");
      const offsets =
        count === rad.number("NUMBER_OF_CH")
          ? arrayOffsets(rad, ["CH_X_OFFSETS", "CH_Y_OFFSETS"], { count, unitM }, context.warn)
          : [];
      const antenna = rad.text("ANTENNAS") ?? "";
      const acquisition = {
        antennaMhz: statedFrequencyMhz(antenna) ?? (Number(/\d{2,4}/.exec(antenna)?.[0]) || null),
        antennaSeparationM: separation && separation * unitM,
        traceIntervalS: distanceM ? null : rad.positive("TIME INTERVAL"),
      };
      return channels.map((channel, index) => ({
        ...channel,
        columns: { ...channel.columns, distanceM },
        acquisition: { ...acquisition, ...(offsets[index] && { arrayOffset: offsets[index] }) },
      }));
    },
  };
}

export const rd3Reader: Reader = malaReader("rd3", SAMPLE_TYPES.i16);
export const rd7Reader: Reader = malaReader("rd7", SAMPLE_TYPES.i32);

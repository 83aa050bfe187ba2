import type { NamedBytes } from "../../data/files.ts";
import { evenDistances } from "../../data/spacing.ts";
import { SAMPLE_TYPES, type SampleType } from "../bytes/binary.ts";
import { KeyValueHeader } from "../bytes/keyValue.ts";
import { statedFrequencyMhz } from "../gssi/antenna.ts";
import type { Reader } from "../reading/reader.ts";
import { readBareTraces } from "./bareTraces.ts";

function malaReader(format: string, type: SampleType): Reader {
  return {
    format,
    title: `MALÅ ${format.toUpperCase()}`,
    extensions: [format],
    headerExtension: "rad",
    optionalSidecars: ["cor", "mrk"],
    channelSuffix: /_a\d+$/,
    fitsHeader(bytes, header) {
      const rad = new KeyValueHeader(header, ":");
      return bytes.length === Number(rad.text("SAMPLES")) * Number(rad.text("LAST TRACE")) * type.bytes;
    },
    read(file, context) {
      const rad = new KeyValueHeader(context.sidecar("rad") as NamedBytes, ":");
      const channel = readBareTraces(file, rad, { type, units: { "SIGNAL POSITION": "ns" } }, context);
      const timed = rad.number("TIME FLAG") === 1 && rad.number("DISTANCE FLAG") !== 1;
      const spacingM = timed ? null : rad.positive("DISTANCE INTERVAL");
      const distanceM = spacingM
        ? evenDistances(channel.traces, spacingM, rad.number("START POSITION") ?? 0)
        : null;
      const antenna = rad.text("ANTENNAS") ?? "";
      const acquisition = {
        antennaMhz: statedFrequencyMhz(antenna) ?? (Number(/\d{2,4}/.exec(antenna)?.[0]) || null),
        antennaSeparationM: rad.positive("ANTENNA SEPARATION"),
        traceIntervalS: spacingM ? null : rad.positive("TIME INTERVAL"),
      };
      return [{ ...channel, columns: { ...channel.columns, distanceM }, acquisition }];
    },
  };
}

export const rd3Reader: Reader = malaReader("rd3", SAMPLE_TYPES.i16);
export const rd7Reader: Reader = malaReader("rd7", SAMPLE_TYPES.i32);

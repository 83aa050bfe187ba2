import { InputError } from "../../data/errors.ts";
import { type NamedBytes, stemOf } from "../../data/files.ts";
import { SAMPLE_TYPES } from "../bytes/binary.ts";
import { KeyValueHeader } from "../bytes/keyValue.ts";
import { refuseUnknownLayout } from "../bytes/layoutKeys.ts";
import { statedFrequencyMhz } from "../gssi/antenna.ts";
import type { Reader } from "../reading/reader.ts";
import { arrayOffsets } from "./array.ts";
import { readBareTraces, wheelDistances } from "./bareTraces.ts";

/** ImpulseRadar's format descends from MALÅ's. */
export const iprbReader: Reader = {
  format: "iprb",
  title: "ImpulseRadar IPRB",
  extensions: ["iprb"],
  headerExtension: "iprh",
  optionalSidecars: ["cor", "mrk", "pos"],
  channelSuffix: /_a?\d{1,2}$/,
  read(file, context) {
    const iprh = new KeyValueHeader(context.sidecar("iprh") as NamedBytes, ":");
    const bits = iprh.requiredCount("DATA VERSION");
    if (bits !== 16 && bits !== 32)
      throw new InputError(
        `${iprh.name} gives DATA VERSION ${bits}, and only 16 and 32 are known. Export SEG-Y from the instrument.`,
      );
    // CHANNELS is the instrument's count. A file holds one.
    refuseUnknownLayout(iprh, bits / 8, ["DATA VERSION", "CHANNELS"]);
    const [channel] = readBareTraces(file, iprh, { type: SAMPLE_TYPES[`i${bits}`] }, context);
    // USER DISTANCE INTERVAL is only what the operator asked for.
    const distanceM = /^time/i.test(iprh.text("TRIG SOURCE") ?? "")
      ? null
      : wheelDistances(iprh, channel.traces, { unitM: 1 }, context.warn);
    const [arrayOffset] = arrayOffsets(
      iprh,
      ["CH_X_OFFSET", "CH_Y_OFFSET"],
      { count: 1, unitM: 1 },
      context.warn,
    );
    const swath =
      (iprh.number("CHANNELS") ?? 1) > 1 ? /^(.+)_a(0?[1-9]|[1-9]\d)$/i.exec(stemOf(file.name)) : null;
    const velocityMPerUs = iprh.positive("SOIL VELOCITY");
    const antenna = iprh.text("ANTENNA") ?? "";
    const started = `${iprh.text("DATE")}T${iprh.text("START TIME")}`;
    return [
      {
        ...channel,
        ...(swath && { line: swath[1], channel: String(Number(swath[2]) - 1) }),
        columns: { ...channel.columns, distanceM },
        acquisition: {
          ...(arrayOffset && { arrayOffset }),
          antennaMhz: statedFrequencyMhz(antenna) ?? (Number(antenna) || null),
          antennaSeparationM: iprh.positive("ANTENNA SEPARATION"),
          traceIntervalS: distanceM ? null : iprh.positive("TIME INTERVAL"),
          velocitySettingMPerNs: velocityMPerUs && velocityMPerUs / 1000,
          recordedAt: /^\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\d)?/.exec(started)?.[0] ?? null,
        },
      },
    ];
  },
};

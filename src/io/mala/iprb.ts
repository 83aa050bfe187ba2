import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { evenDistances } from "../../data/spacing.ts";
import { SAMPLE_TYPES } from "../bytes/binary.ts";
import { KeyValueHeader } from "../bytes/keyValue.ts";
import { statedFrequencyMhz } from "../gssi/antenna.ts";
import type { Reader } from "../reading/reader.ts";
import { readBareTraces } from "./bareTraces.ts";

/** ImpulseRadar's format descends from MALÅ's. */
export const iprbReader: Reader = {
  format: "iprb",
  title: "ImpulseRadar IPRB",
  extensions: ["iprb"],
  headerExtension: "iprh",
  optionalSidecars: ["cor", "mrk"],
  channelSuffix: /_a?\d{1,2}$/,
  read(file, context) {
    const iprh = new KeyValueHeader(context.sidecar("iprh") as NamedBytes, ":");
    const bits = iprh.requiredCount("DATA VERSION");
    if (bits !== 16 && bits !== 32)
      throw new InputError(
        `${iprh.name} gives DATA VERSION ${bits}, and only 16 and 32 are known. Export SEG-Y from the instrument.`,
      );
    const channel = readBareTraces(file, iprh, { type: SAMPLE_TYPES[`i${bits}`] }, context);
    // USER DISTANCE INTERVAL is only what the operator asked for.
    const spacingM = /^time/i.test(iprh.text("TRIG SOURCE") ?? "")
      ? null
      : iprh.positive("DISTANCE INTERVAL");
    const velocityMPerUs = iprh.positive("SOIL VELOCITY");
    const antenna = iprh.text("ANTENNA") ?? "";
    const started = `${iprh.text("DATE")}T${iprh.text("START TIME")}`;
    return [
      {
        ...channel,
        columns: { ...channel.columns, distanceM: spacingM ? evenDistances(channel.traces, spacingM) : null },
        acquisition: {
          antennaMhz: statedFrequencyMhz(antenna) ?? (Number(antenna) || null),
          antennaSeparationM: iprh.positive("ANTENNA SEPARATION"),
          traceIntervalS: spacingM ? null : iprh.positive("TIME INTERVAL"),
          velocitySettingMPerNs: velocityMPerUs && velocityMPerUs / 1000,
          recordedAt: /^\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\d)?/.exec(started)?.[0] ?? null,
        },
      },
    ];
  },
};

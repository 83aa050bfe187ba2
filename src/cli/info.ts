import type { Command } from "commander";
import { formatNumber } from "../data/units.ts";
import { readInputFiles } from "../headless/inputs.ts";
import { type ChannelInfo, describeSection } from "../io/describe.ts";
import { readRecording } from "../io/read.ts";
import type { ReadOptions } from "../io/reader.ts";
import { intervalUnitOption, print, say } from "./terminal.ts";

function channelLines(info: ChannelInfo): string[] {
  const amount = (value: number | null, unit: string): string =>
    value === null ? "unknown" : `${formatNumber(value, 6)} ${unit}`;
  const rows = {
    traces: String(info.traces),
    samples: String(info.samples),
    "sample interval": amount(info.sampleIntervalNs, "ns"),
    "time window": amount(info.timeWindowNs, "ns"),
    "trace spacing": amount(info.traceSpacingM, info.evenlySpaced ? "m" : "m (uneven)"),
    length: amount(info.lengthM, "m"),
    antenna: amount(info.antennaMhz, "MHz"),
    separation: amount(info.antennaSeparationM, "m"),
    "marked traces": info.markTraces.join(", ") || "none",
    recorded: info.recordedAt ?? "unknown",
  };
  return [
    `channel ${info.channel}`,
    ...Object.entries(rows).map(([name, value]) => `  ${name.padEnd(16)} ${value}`),
  ];
}

export function addInfo(program: Command): void {
  program
    .command("info")
    .description("say what a recording holds")
    .argument("<file>")
    .option("--json", "print JSON, with every header field")
    .addOption(intervalUnitOption())
    .action(async (path: string, { json, ...options }: { json?: boolean } & ReadOptions) => {
      const { format, channels, warnings } = await readRecording(await readInputFiles([path]), options);
      const infos = channels.map(describeSection);
      if (json) return print(JSON.stringify({ format, channels: infos, warnings }, null, 2));
      print([`${path}: ${format}`, ...infos.flatMap(channelLines)].join("\n"));
      for (const warning of warnings) say(`warning: ${warning}`);
    });
}

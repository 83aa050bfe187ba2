import type { Command } from "commander";
import { formatNumber } from "../data/units.ts";
import { readInputFiles } from "../headless/inputs.ts";
import { loadPlugins } from "../headless/plugins.ts";
import { type ChannelInfo, describeSection, type Position } from "../io/reading/describe.ts";
import { readRecording } from "../io/reading/read.ts";
import type { ReadOptions } from "../io/reading/reader.ts";
import { type PluginFlags, pluginOption, print, say, withReadOptions } from "./terminal.ts";

type InfoFlags = { json?: boolean } & PluginFlags & ReadOptions;

function channelLines(info: ChannelInfo): string[] {
  const amount = (value: number | null, unit: string): string =>
    value === null ? "unknown" : `${formatNumber(value, 6)} ${unit}`;
  const place = (at: Position | null): string =>
    at
      ? `${formatNumber(at.x, 10)}, ${formatNumber(at.y, 10)} (${info.crs ?? "local"})${at.z === null ? "" : `, elevation ${amount(at.z, "m")}`}`
      : "unknown";
  const { arrayOffset: offset } = info;
  const rows = {
    traces: String(info.traces),
    samples: String(info.samples),
    "sample interval": amount(info.sampleIntervalNs, "ns"),
    "time window": amount(info.timeWindowNs, "ns"),
    "trace spacing": amount(info.traceSpacingM, info.evenlySpaced ? "m" : "m (uneven)"),
    length: amount(info.lengthM, "m"),
    antenna: info.estimatedMhz
      ? `about ${info.estimatedMhz} MHz (estimated from the data)`
      : amount(info.antennaMhz, "MHz"),
    ...(offset && {
      "place in array": `${amount(offset.rightM, "m")} to the right, ${amount(offset.aheadM, "m")} ahead`,
    }),
    separation: amount(info.antennaSeparationM, "m"),
    "marked traces": info.markTraces.join(", ") || "none",
    "first position": place(info.firstPosition),
    "last position": place(info.lastPosition),
    recorded: info.recordedAt ?? "unknown",
  };
  return [
    `${info.line}, channel ${info.channel}`,
    ...Object.entries(rows).map(([name, value]) => `  ${name.padEnd(16)} ${value}`),
  ];
}

export function addInfo(program: Command): void {
  withReadOptions(program.command("info"))
    .description("say what a recording holds")
    .argument("<file...>", "a recording; or several, a folder or a ZIP")
    .option("--json", "print JSON, with every header field")
    .addOption(pluginOption())
    .action(async (paths: string[], { json, plugin = [], ...options }: InfoFlags) => {
      await loadPlugins(plugin);
      const warnings: string[] = [];
      const files = await readInputFiles(paths, (message) => warnings.push(message));
      const { format, channels, warnings: more } = await readRecording(files, options);
      warnings.push(...more);
      const infos = channels.map(describeSection);
      if (json) return print(JSON.stringify({ format, channels: infos, warnings }, null, 2));
      print([`${paths.join(", ")}: ${format}`, ...infos.flatMap(channelLines)].join("\n"));
      for (const warning of warnings) say(`warning: ${warning}`);
    });
}

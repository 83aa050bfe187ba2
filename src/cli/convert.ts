import { basename, dirname, join, resolve } from "node:path";
import { type Command, Option } from "commander";
import { messageOf } from "../data/errors.ts";
import { countOf } from "../data/units.ts";
import { SafeWriter } from "../headless/disk.ts";
import { findRecordings, readInputFiles } from "../headless/inputs.ts";
import { UsageError } from "../headless/plans.ts";
import { loadPlugins } from "../headless/plugins.ts";
import { withEpsgIndex } from "../io/crs/epsgIndex.ts";
import { readRecording } from "../io/reading/read.ts";
import type { ReadOptions } from "../io/reading/reader.ts";
import { writerFor, writeSection } from "../io/writing/write.ts";
import type { WriteOptions } from "../io/writing/writer.ts";
import { type PluginFlags, pluginOption, say, wholeNumber, withReadOptions } from "./terminal.ts";

type ConvertFlags = { channel?: number } & PluginFlags & ReadOptions & WriteOptions;

export function addConvert(program: Command): void {
  withReadOptions(program.command("convert"))
    .description("write a recording in another format, with its samples untouched")
    .argument("<in>")
    .argument("<out>", "its extension chooses the format")
    .option(
      "--channel <n>",
      "which channel, from 0 in the order that `info` lists (default: 0)",
      wholeNumber(0, 65535),
    )
    .addOption(
      new Option("--byte-order <order>", "of SU and SEG-Y output").choices(["big", "little"]).default("big"),
    )
    .addOption(pluginOption())
    .action(async (from: string, to: string, { plugin = [], ...options }: ConvertFlags) => {
      await loadPlugins(plugin);
      try {
        writerFor(to);
      } catch (error) {
        throw new UsageError(messageOf(error));
      }
      const inputs = await readInputFiles([from], (message) => say(`warning: ${message}`));
      const { channels, warnings } = await readRecording(inputs, options);
      const section = channels.at(options.channel ?? 0);
      if (!section)
        throw new UsageError(
          `${from} has ${countOf(channels.length, "channel")}. Give --channel from 0 to ${channels.length - 1}.`,
        );
      if (channels.length > 1 && options.channel === undefined) {
        say(
          `warning: ${from} has ${channels.length} channels, and channel 0 is written. Choose another with --channel.`,
        );
      }
      const written = await withEpsgIndex(() => writeSection(section, basename(to), options));
      for (const warning of [...warnings, ...written.warnings]) say(`warning: ${warning}`);
      const writer = new SafeWriter();
      await writer.protect(inputs.map(({ path }) => path));
      for (const { name } of written.files) await writer.check(join(dirname(to), name));
      for (const { name, bytes } of written.files) await writer.write(join(dirname(to), name), bytes);
      const own = [
        ...inputs.map(({ path }) => path),
        ...written.files.map(({ name }) => join(dirname(to), name)),
      ];
      for (const sidecar of (await findRecordings([to])).flat())
        if (!own.some((path) => resolve(path) === resolve(sidecar)))
          say(
            `warning: ${sidecar} was there already, and will be read with ${to}. Remove it if it is another line's.`,
          );
    });
}

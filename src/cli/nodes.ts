import type { Command } from "commander";
import { describeNode } from "../graph/describe.ts";
import { loadPlugins } from "../headless/plugins.ts";
import { type PluginFlags, pluginOption, print } from "./terminal.ts";

export function addNodes(program: Command): void {
  program
    .command("nodes")
    .description("list the node types")
    .option("--json", "print JSON, with ports and parameters")
    .addOption(pluginOption())
    .action(async ({ json, plugin = [] }: { json?: boolean } & PluginFlags) => {
      const { catalogue } = await loadPlugins(plugin);
      const definitions = [...catalogue.values()];
      if (json) return print(JSON.stringify(definitions.map(describeNode), null, 2));
      const width = Math.max(...definitions.map(({ type }) => type.length));
      for (const category of new Set(definitions.map((definition) => definition.category))) {
        print(category);
        for (const { type, summary } of definitions.filter((each) => each.category === category))
          print(`  ${type.padEnd(width)}  ${summary}`);
      }
    });
}

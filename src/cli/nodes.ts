import type { Command } from "commander";
import { describeNode } from "../graph/describe.ts";
import { catalogue } from "../nodes/index.ts";
import { print } from "./terminal.ts";

export function addNodes(program: Command): void {
  program
    .command("nodes")
    .description("list the node types")
    .option("--json", "print JSON, with ports and parameters")
    .action(({ json }: { json?: boolean }) => {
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

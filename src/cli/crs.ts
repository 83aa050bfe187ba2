import type { Command } from "commander";
import { InputError } from "../data/errors.ts";
import { searchSystems } from "../io/crs/search.ts";
import { print, say } from "./terminal.ts";

const MOST_SHOWN = 30;
const AREA_LENGTH = 70;

export function addCrs(program: Command): void {
  program
    .command("crs")
    .description("find a coordinate system's EPSG code")
    .argument("<words...>", "of its name, area or unit, or its code")
    .option("--all", `list more than the best ${MOST_SHOWN}`)
    .option("--json", "print JSON")
    .action(async (words: string[], { all, json }: { all?: boolean; json?: boolean }) => {
      const query = words.join(" ");
      const found = await searchSystems(query, all ? Infinity : MOST_SHOWN + 1);
      if (found.length === 0)
        throw new InputError(`No coordinate system matches "${query}". Try fewer words.`);
      const shown = all ? found : found.slice(0, MOST_SHOWN);
      if (json) print(JSON.stringify(shown, null, 2));
      else
        for (const { crs, name, unit, area } of shown)
          print(
            `${crs.padEnd(11)} ${name} [${unit}]  ${area.length > AREA_LENGTH ? `${area.slice(0, AREA_LENGTH)}…` : area}`,
          );
      if (shown.length < found.length) say("There are more. Add a word, or --all.");
    });
}

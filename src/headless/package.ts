import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const manifest = createRequire(import.meta.url).resolve("groundwire/package.json");

export const VERSION: string = (JSON.parse(readFileSync(manifest, "utf8")) as { version: string }).version;

/** A path inside the installed package. */
export function packagePath(...parts: string[]): string {
  return join(dirname(manifest), ...parts);
}

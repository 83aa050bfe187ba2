import { init, parse } from "es-module-lexer";
import { InputError } from "../data/errors.ts";
import { escapeXml } from "../figures/drawing.ts";
import { readBytes } from "../headless/disk.ts";
import { sha256Of } from "../headless/inputs.ts";
import { namedPlugins, type Plugins } from "../headless/plugins.ts";
import * as library from "../index.ts";
import { decodeText } from "../io/bytes/text.ts";
import { LIBRARY_GLOBAL, pluginPath } from "../replay/plugin.ts";

/** What the server adds to the studio for its plugins. */
export interface PluginRoutes {
  /** For the page's head. */
  readonly meta: string;
  /** By the path that they are served at. */
  readonly scripts: ReadonlyMap<string, string>;
}

const LIBRARY_FILE = "groundwire.js";

/** A worker has no import map, so "groundwire" is replaced by an address. */
function forBrowser(source: string, path: string): string {
  const imports = parse(source)[0].filter(({ specifier }) => specifier);
  return imports.reduceRight((text, { specifier: name, start, end }) => {
    if (name !== "groundwire")
      throw new InputError(
        `${path} imports "${name}", but in the studio a plugin can import only "groundwire". Bundle it into one file, and leave "groundwire" external.`,
      );
    return text.slice(0, start) + text.slice(start, end).replace(name, `./${LIBRARY_FILE}`) + text.slice(end);
  }, source);
}

/** The files are read now, so that no request ever chooses a path. */
export async function pluginRoutes(plugins: Plugins): Promise<PluginRoutes | undefined> {
  if (plugins.files.length === 0) return undefined;
  await init();
  const names = Object.keys(library).join(", ");
  const scripts = new Map([
    [`/plugins/${LIBRARY_FILE}`, `export const { ${names} } = globalThis.${LIBRARY_GLOBAL};\n`],
  ]);
  for (const file of plugins.files) {
    const bytes = await readBytes(file.path);
    if (sha256Of(bytes) !== file.sha256) throw new InputError(`${file.path} has just changed. Start again.`);
    scripts.set(`/${pluginPath(file)}`, forBrowser(decodeText({ name: file.path, bytes }), file.path));
  }
  const list = escapeXml(JSON.stringify(namedPlugins(plugins)));
  return { scripts, meta: `<meta name="groundwire-plugins" content="${list}" />` };
}

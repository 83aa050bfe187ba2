import { register } from "node:module";
import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError, messageOf } from "../data/errors.ts";
import { type Catalogue, createCatalogue } from "../graph/node.ts";
import { catalogue as builtIn } from "../nodes/index.ts";
import { installPlugin, type ServedPlugin } from "../replay/plugin.ts";
import { readBytes } from "./disk.ts";
import { sha256Of } from "./inputs.ts";
import { packagePath } from "./package.ts";

export interface PluginFile extends ServedPlugin {
  readonly path: string;
}

export interface Plugins {
  readonly files: readonly PluginFile[];
  /** The built-in nodes, then theirs. */
  readonly catalogue: Catalogue;
}

export const NO_PLUGINS: Plugins = { files: [], catalogue: builtIn };

let hooked = false;

/** Runs the modules at these paths, with all the rights of this program, and gathers their nodes. Their readers serve this thread from then on. */
export async function loadPlugins(paths: readonly string[]): Promise<Plugins> {
  if (paths.length > 0 && !hooked) {
    register(pathToFileURL(packagePath("dist/lib/headless/pluginHooks.js")));
    hooked = true;
  }
  let { catalogue } = NO_PLUGINS;
  const files: PluginFile[] = [];
  for (const path of new Set(paths.map((each) => resolve(each)))) {
    const sha256 = sha256Of(await readBytes(path));
    const module: object = await import(`${pathToFileURL(path).href}?groundwire-plugin=${sha256}`).catch(
      (error: unknown) => {
        throw new InputError(
          `The plugin ${path} cannot be loaded: ${messageOf(error)}. It must be a JavaScript module: correct it, or compile it first.`,
        );
      },
    );
    catalogue = createCatalogue([...catalogue.values(), ...installPlugin(module, path, catalogue)]);
    files.push({ path, name: basename(path), sha256 });
  }
  return { files, catalogue };
}

/** For a worker thread, which must run the same code as the others. */
export async function reloadPlugins(expected: readonly PluginFile[]): Promise<Catalogue> {
  const { files, catalogue } = await loadPlugins(expected.map(({ path }) => path));
  const changed = files.find(({ sha256 }, index) => sha256 !== expected[index].sha256);
  if (changed) throw new InputError(`${changed.path} has changed since the start. Run the command again`);
  return catalogue;
}

/** Plugins as run.json and the studio know them: without this computer's paths. */
export function namedPlugins({ files }: Plugins): ServedPlugin[] {
  return files.map(({ name, sha256 }) => ({ name, sha256 }));
}

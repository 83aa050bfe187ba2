import { InputError, messageOf } from "../../data/errors.ts";
import type { Catalogue, NodeDefinition } from "../../graph/node.ts";
import { catalogue } from "../../nodes/index.ts";
import { installPlugin, LIBRARY_GLOBAL, pluginPath, type ServedPlugin } from "../../replay/plugin.ts";

/** Adds their nodes and readers to this thread's, before anything has used those. `base` is the page's address. */
export async function addPlugins(plugins: readonly ServedPlugin[], base: string): Promise<void> {
  if (plugins.length === 0) return;
  Object.assign(globalThis, { [LIBRARY_GLOBAL]: await import("../../index.ts") });
  for (const plugin of plugins) {
    const module: object = await import(/* @vite-ignore */ new URL(pluginPath(plugin), base).href).catch(
      (error: unknown) => {
        throw new InputError(
          `The plugin ${plugin.name} cannot be loaded in the browser: ${messageOf(error)}. Correct it, and start the studio again.`,
        );
      },
    );
    for (const node of installPlugin(module, plugin.name, catalogue))
      (catalogue as Catalogue as Map<string, NodeDefinition>).set(node.type, node);
  }
}

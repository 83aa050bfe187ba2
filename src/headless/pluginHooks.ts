import type { ResolveHook } from "node:module";

/**
 * Wherever a plugin lies, its "groundwire" is the copy that is running: another copy would have its own block tasks
 * and its own InputError. It is a module even in a folder whose package.json does not say so.
 */
export const resolve: ResolveHook = async (specifier, context, next) => {
  if (specifier === "groundwire") return next(new URL("index.js", import.meta.url).href, context);
  const found = await next(specifier, context);
  return /\.js\?groundwire-plugin=/.test(specifier) ? { ...found, format: "module" } : found;
};

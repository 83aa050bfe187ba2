import { withoutExtension } from "../../data/files.ts";

/** `name` with another extension, in the same letter case as its own. */
export function siblingName(name: string, extension: string): string {
  const upper = /\.[^a-z.]*[A-Z][^a-z.]*$/.test(name);
  return `${withoutExtension(name)}.${upper ? extension.toUpperCase() : extension}`;
}

import type { ServedPlugin } from "../../replay/plugin.ts";

/** What the server was given with --plugin. It says so in the page itself, so a static host is asked nothing. */
export const PLUGINS: readonly ServedPlugin[] = JSON.parse(
  document.querySelector<HTMLMetaElement>('meta[name="groundwire-plugins"]')?.content ?? "[]",
);

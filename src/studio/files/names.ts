import { baseName } from "../../data/files.ts";

/** For a message: "a.dzt, b.dzt, c.dzt and 4 more". */
export function namesOf(files: readonly { readonly name: string }[], most = 3): string {
  const names = files.slice(0, most).map(({ name }) => baseName(name));
  return names.join(", ") + (files.length > most ? ` and ${files.length - most} more` : "");
}

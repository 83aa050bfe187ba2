/** A file held in memory. `name` may include folders, separated by "/". */
export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A file bound to a slot. Its hash is what the cache knows it by. */
export interface InputFile extends NamedBytes {
  readonly sha256: string;
}

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** In lower case, without the dot; "" if there is none. */
export function extensionOf(path: string): string {
  const name = baseName(path);
  const dot = name.lastIndexOf(".");
  return dot > 0 ? name.slice(dot + 1).toLowerCase() : "";
}

export function withoutExtension(path: string): string {
  const extension = extensionOf(path);
  return extension ? path.slice(0, -extension.length - 1) : path;
}

export function stemOf(path: string): string {
  return withoutExtension(baseName(path));
}

/** Orders line2 before line10, whatever the letter case. */
export const naturalOrder: (a: string, b: string) => number = new Intl.Collator("en", { numeric: true })
  .compare;

/** Makes text safe as one file name on every platform. */
export function safeFileName(text: string): string {
  return text.replace(/[<>:"/\\|?*\p{Cc}]/gu, "_").replace(/^[. ]+|[. ]+$/g, "") || "unnamed";
}

/** Returns `name`, or `name` with a number before its extension if `taken` has it in any case, and records it. */
export function claimName(name: string, taken: Set<string>): string {
  const stem = withoutExtension(name);
  let free = name;
  for (let copy = 2; taken.has(free.toLowerCase()); copy++)
    free = `${stem}-${copy}${name.slice(stem.length)}`;
  taken.add(free.toLowerCase());
  return free;
}

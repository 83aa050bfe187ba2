/** The entries of local storage under a prefix, which is taken off their keys. None where storage is blocked. */
export function storedUnder(prefix: string): [key: string, text: string][] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(prefix))
      .map((key) => [key.slice(prefix.length), localStorage.getItem(key) ?? ""]);
  } catch {
    return [];
  }
}

export const FULL_OR_BLOCKED = "The browser's storage is full or blocked";

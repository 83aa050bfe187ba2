const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);
const ALIASES: Readonly<Record<string, string>> = {
  Backspace: "Delete",
  Escape: "Esc",
  "Ctrl+Y": "Ctrl+Shift+Z",
};

/** Such as "Ctrl+Shift+G". Command counts as Ctrl. */
export function keysOf({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  // On some layouts a sign takes Shift, and on others not.
  const isSign = key.length === 1 && !/\p{L}/u.test(key);
  const name = key.length === 1 ? key.toUpperCase() : (ALIASES[key] ?? key);
  const keys = [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shiftKey && !isSign && "Shift", name]
    .filter(Boolean)
    .join("+");
  return ALIASES[keys] ?? keys;
}

export const keysText = (keys: string): string => (IS_APPLE ? keys.replace("Ctrl", "⌘") : keys);

// Lists of lines' names, as users type them and as messages give them.

export function itemsOf(list: string): string[] {
  return list.split(/[,;]/).flatMap((item) => item.trim() || []);
}

/** In any letter case, with * for any run of characters. */
export function nameFits(pattern: string, name: string): boolean {
  const [head, ...rest] = pattern.toLowerCase().split("*");
  const text = name.toLowerCase();
  const tail = rest.pop();
  if (tail === undefined) return text === head;
  let at = head.length;
  for (const part of rest) {
    const found = text.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return text.startsWith(head) && text.endsWith(tail) && at + tail.length <= text.length;
}

export function isListed(list: string, name: string): boolean {
  return itemsOf(list).some((pattern) => nameFits(pattern, name));
}

/** "a, b, c and 4 more". */
export function someNames(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  return distinct.slice(0, 5).join(", ") + (distinct.length > 5 ? ` and ${distinct.length - 5} more` : "");
}

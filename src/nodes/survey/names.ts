import { param } from "../../graph/index.ts";
import type { TextParam } from "../../graph/params.ts";

/** Says which lines a node changes. The others pass through. */
export function linesParam(verb: string): TextParam {
  return param.text({
    label: "Lines",
    default: "*",
    help: `The lines to ${verb}: names with commas between, where * stands for anything.`,
  });
}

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

import type { HistoryStep } from "../../data/section.ts";

/** "dewow v1 windowNs=5". */
export function stepText({ type, version, params }: HistoryStep): string {
  const values = Object.entries(params).map(
    ([name, value]) => `${name}=${typeof value === "string" ? value : JSON.stringify(value)}`,
  );
  return `${type} v${version} ${values.join(" ")}`;
}

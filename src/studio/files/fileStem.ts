import { safeFileName } from "../../data/files.ts";

/** "7. Migration" gives "7-migration". */
export function fileStem(title: string): string {
  return safeFileName(
    title
      .trim()
      .toLowerCase()
      .replace(/(?<=^\d+)\.\s+|\s+/g, "-"),
  );
}

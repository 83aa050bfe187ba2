import { onTestFinished } from "vitest";
import { scratch } from "./commandLine.ts";

/** A scratch folder that goes when the test ends. */
export function folderWith(files: Parameters<typeof scratch>[0] = []) {
  const folder = scratch(files);
  onTestFinished(folder.remove);
  return folder;
}

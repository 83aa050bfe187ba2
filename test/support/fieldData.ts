import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";

const folder = process.env.GROUNDWIRE_FIELD_DATA;

/** Tests of real recordings are skipped without it. A folder that is named but wrong fails. */
export const hasFieldData = Boolean(folder);
export const fieldPath = (path) => resolve(folder ?? "", path);
export const truth = folder
  ? JSON.parse(readFileSync(join(folder, "truth.json"), "utf8"))
  : { recordings: [], targets: [] };

// A bundle is a ZIP of a pipeline and the files bound to its slots. A link holds a bundle without files.
import { zipSync } from "fflate";
import { InputError } from "../../data/errors.ts";
import { claimName, type NamedBytes, safeFileName } from "../../data/files.ts";
import { isArchive } from "./collection.ts";
import { unpackEntry, type ZipEntry, zipEntries } from "./zip.ts";

export const BUNDLE_PIPELINE = "groundwire-bundle.json";
const MAX_BUNDLE_BYTES = 1 << 30;
const DATA_PATH = /^data\/([\w-]+)\/(.+)$/s;
/** A fixed date, so that the same pipeline always gives the same link. */
const PACKED_ON = "2000-01-01T12:00:00";

export interface Bundle {
  readonly pipeline: Uint8Array;
  /** By slot. */
  readonly files: ReadonlyMap<string, readonly NamedBytes[]>;
}

const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MB`;

export function checkUnpackedSize(name: string, entries: readonly ZipEntry[], limitBytes: number): void {
  const size = entries.reduce((sum, entry) => sum + entry.size, 0);
  if (size <= limitBytes) return;
  throw new InputError(
    `${name} unpacks to ${megabytes(size)}, over the limit of ${megabytes(limitBytes)}, so it was not opened. Ask its sender for a smaller one.`,
  );
}

/** Recordings are stored as they are: they hardly pack, and packing them would freeze the page. */
export function packBundle({ pipeline, files }: Bundle): Uint8Array {
  const taken = new Set<string>();
  const members = [...files].flatMap(([slot, bound]) =>
    bound.map(({ name, bytes }) => {
      const path = claimName(`data/${slot}/${name.split("/").map(safeFileName).join("/")}`, taken);
      return [path, bytes] as const;
    }),
  );
  const size = members.reduce((sum, [, bytes]) => sum + bytes.length, pipeline.length);
  if (size > MAX_BUNDLE_BYTES) {
    throw new InputError(
      `The data is ${megabytes(size)}, and a bundle holds up to ${megabytes(MAX_BUNDLE_BYTES)}. Open fewer lines, or share the link and the files apart.`,
    );
  }
  return zipSync(
    { [BUNDLE_PIPELINE]: [pipeline, { level: 9 }], ...Object.fromEntries(members) },
    { level: 0, mtime: PACKED_ON },
  );
}

/** Null if the file is not a bundle. Sizes are checked before anything is unpacked, and held to while it is. */
export async function unpackBundle(file: NamedBytes, maxPipelineBytes: number): Promise<Bundle | null> {
  const entries = isArchive(file) ? zipEntries(file) : [];
  const main = entries.find(({ name }) => name === BUNDLE_PIPELINE);
  if (!main) return null;
  const data = entries.filter(({ name }) => DATA_PATH.test(name));
  checkUnpackedSize(file.name, [main], maxPipelineBytes);
  checkUnpackedSize(file.name, [main, ...data], MAX_BUNDLE_BYTES);
  const pipeline = await unpackEntry(file, main);
  const files = new Map<string, NamedBytes[]>();
  for (const entry of data) {
    const [, slot, name] = DATA_PATH.exec(entry.name) as string[];
    if (!files.has(slot)) files.set(slot, []);
    files.get(slot)?.push({ name, bytes: await unpackEntry(file, entry) });
  }
  return { pipeline, files };
}

import type { Dataset, Group } from "h5wasm";
import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { startsWith, viewOf } from "../bytes/binary.ts";

/** The library reads a dataset whole, in a memory of 2 GB. */
export const MAX_DATASET_BYTES = 1 << 29;
const BEST_PACKING = 1040;

let opened = 0;

export const isHdf5 = (bytes: Uint8Array): boolean => startsWith(bytes, "\x89HDF\r\n\x1a\n");

export function child<Kind extends Group | Dataset>(
  group: Group | undefined,
  name: string | undefined,
  type: "Group" | "Dataset",
): Kind | undefined {
  const entity = name !== undefined && group?.keys().includes(name) ? group.get(name) : null;
  return entity && "type" in entity && String(entity.type) === type ? (entity as Kind) : undefined;
}

/** Attributes under today's names: early versions wrote `dx, dy, dz` and `txsteps`. */
export function attributesOf(group: Group | Dataset | undefined): Map<string, (number | string)[]> {
  return new Map(
    Object.entries(group?.attrs ?? {}).map(([name, { json_value }]) => [
      name.replaceAll(", ", "_").replace("txsteps", "srcsteps"),
      [json_value].flat().filter((value) => typeof value === "number" || typeof value === "string"),
    ]),
  );
}

/** False if it claims more than the file could hold, or than the library can read. */
export function fitsFile({ shape, metadata, filters }: Dataset, bytes: Uint8Array): boolean {
  const size = (shape ?? []).reduce((all, count) => all * count, metadata.size);
  return size <= MAX_DATASET_BYTES && size <= bytes.length * (filters.length > 0 ? BEST_PACKING : 1);
}

/** Null unless it holds floats that fit the file. */
export function floatsOf(
  dataset: Dataset | undefined,
  bytes: Uint8Array,
): Float32Array | Float64Array | null {
  const stored = dataset && fitsFile(dataset, bytes) ? dataset.value : null;
  return stored instanceof Float32Array || stored instanceof Float64Array ? stored : null;
}

export async function writeHdf5(fill: (root: Group) => void): Promise<Uint8Array> {
  const { File, ready } = await import("h5wasm");
  const library = await ready;
  const path = `/${opened++}.h5`;
  // HDF5 stamps each object with the time, and h5wasm cannot turn that off. The clock stands still
  // during this synchronous write, so that a replay gives the same bytes.
  const clock = Object.getOwnPropertyDescriptors(Date).now;
  Date.now = (): number => 0;
  try {
    const file = new File(path, "w");
    fill(file);
    file.close();
    return library.FS.readFile(path);
  } finally {
    Object.defineProperty(Date, "now", clock);
    library.FS.unlink(path);
  }
}

/** The library never returns from a heap of strings that holds an object of no size, so heaps are walked here first. */
function heapsAreSound(bytes: Uint8Array): boolean {
  const view = viewOf(bytes);
  const sizeAt = (at: number): number => Number(view.getBigUint64(at + 8, true));
  for (
    let heap = bytes.indexOf(0x47);
    heap >= 0 && heap + 32 <= bytes.length;
    heap = bytes.indexOf(0x47, heap + 1)
  ) {
    if (view.getUint32(heap) !== 0x47434f4c || bytes[heap + 4] !== 1) continue;
    const end = heap + sizeAt(heap);
    if (end > bytes.length) return false;
    for (let at = heap + 16; at + 16 <= end; ) {
      const size = view.getUint16(at, true) === 0 ? sizeAt(at) : 16 + 8 * Math.ceil(sizeAt(at) / 8);
      if (size < 16 || at + size > end) return false;
      at += size;
    }
    heap = Math.max(heap, end - 1);
  }
  return true;
}

/** Opens HDF5 bytes for the length of `read`. The library is 4 MB, so it is loaded on first use. */
export async function withHdf5<Result>(
  { name, bytes }: NamedBytes,
  read: (root: Group) => Result,
): Promise<Result> {
  const damaged = new InputError(
    `${name} is a truncated or damaged HDF5 file. Copy it again, or have it written again.`,
  );
  if (!heapsAreSound(bytes)) throw damaged;
  // This build keeps its files in memory, under Node too.
  const { File, ready } = await import("h5wasm");
  const library = await ready;
  library.activate_throwing_error_handler();
  const path = `/${opened++}.h5`;
  library.FS.writeFile(path, bytes);
  try {
    const file = new File(path, "r");
    try {
      return read(file);
    } finally {
      file.close();
    }
  } catch (error) {
    throw error instanceof InputError ? error : damaged;
  } finally {
    library.FS.unlink(path);
  }
}

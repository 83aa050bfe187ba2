import type { Group } from "h5wasm";
import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { viewOf } from "../binary.ts";

let opened = 0;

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
    `${name} is a truncated or damaged HDF5 file. Copy it again, or run the model again.`,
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

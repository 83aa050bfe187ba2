import { type DBSchema, type IDBPDatabase, openDB } from "idb";

interface Stores extends DBSchema {
  /** The files that drafts have bound, by SHA-256. */
  files: { key: string; value: Blob };
  /** The gallery's picture of each draft, by the draft's id. */
  pictures: { key: string; value: Blob };
}

let opening: Promise<IDBPDatabase<Stores>> | undefined;

/** It rejects where the browser blocks storage, and tries again on the next call. */
export async function database(): Promise<IDBPDatabase<Stores>> {
  const forget = (): void => {
    opening = undefined;
  };
  try {
    opening ??= openDB<Stores>("groundwire", 1, {
      upgrade(fresh) {
        fresh.createObjectStore("files");
        fresh.createObjectStore("pictures");
      },
      terminated: forget,
    });
    return await opening;
  } catch (error) {
    forget();
    throw error;
  }
}

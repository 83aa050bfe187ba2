// The whole EPSG list is 8 MB, so each thread loads it only when a code is asked for that is not built in.

export interface EpsgEntry {
  readonly code: string;
  readonly kind: string;
  readonly name: string;
  readonly wkt: string | null;
  readonly proj4: string | null;
  /** North, west, south and east of the area of use, in degrees. */
  readonly bbox: readonly [number, number, number, number] | null;
  readonly unit: string | null;
  readonly area: string | null;
  /** Of its shift to WGS 84, in metres. */
  readonly accuracy: number | null;
}

export type EpsgIndex = Readonly<Record<string, EpsgEntry | undefined>>;

/** Higher codes in the list are ESRI's, or nobody's. */
export const LAST_EPSG_CODE = 32766;

let index: EpsgIndex | null = null;
let loadAtOnce: (() => EpsgIndex) | null = null;
let misses = 0;

/** For a host that can read the list without waiting, as Node can. */
export function provideEpsgIndex(load: () => EpsgIndex): void {
  loadAtOnce = load;
}

/** Makes every EPSG code known to the synchronous functions on this thread. */
export async function loadEpsgIndex(): Promise<EpsgIndex> {
  index ??= loadAtOnce?.() ?? (await import("epsg-index/all.json", { with: { type: "json" } })).default;
  return index;
}

/** Null until it is loaded. */
export function epsgIndex(): EpsgIndex | null {
  index ??= loadAtOnce?.() ?? null;
  if (!index) misses++;
  return index;
}

/** Does `work`, which must have no side effects. If it needed the list and lacked it, loads that and does it again. */
export async function withEpsgIndex<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  const before = misses;
  try {
    const result = await work();
    if (misses === before) return result;
  } catch (error) {
    if (misses === before) throw error;
  }
  await loadEpsgIndex();
  return work();
}

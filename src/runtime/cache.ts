import { buffersIn } from "../data/samples.ts";

/** For everything in a result that is not an array. */
const ENTRY_OVERHEAD_BYTES = 2048;

function bytesIn(value: unknown): number {
  return [...buffersIn(value)].reduce((sum, buffer) => sum + buffer.byteLength, ENTRY_OVERHEAD_BYTES);
}

interface Entry<Stored> {
  readonly value: Stored;
  readonly bytes: number;
  /** Milliseconds to compute again, per byte freed. */
  readonly worth: number;
  priority: number;
}

/**
 * Holds results within a byte budget, by the GreedyDual-Size rule: what is cheap for its size goes first, and each
 * eviction ages the rest, so that a costly result that is never used again goes in the end too.
 */
export class ResultCache<Stored> {
  readonly budgetBytes: number;
  private readonly entries = new Map<string, Entry<Stored>>();
  private usedBytes = 0;
  private clock = 0;

  constructor(budgetBytes: number) {
    this.budgetBytes = budgetBytes;
  }

  get bytes(): number {
    return this.usedBytes;
  }

  get(key: string): Stored | undefined {
    const entry = this.entries.get(key);
    if (entry) entry.priority = this.clock + entry.worth;
    return entry?.value;
  }

  set(key: string, value: Stored, costMs: number): void {
    this.delete(key);
    const bytes = bytesIn(value);
    if (bytes > this.budgetBytes) return;
    while (this.usedBytes + bytes > this.budgetBytes) this.evict();
    const worth = (costMs + 1) / bytes;
    this.entries.set(key, { value, bytes, worth, priority: this.clock + worth });
    this.usedBytes += bytes;
  }

  /** Makes room beforehand for a result as large as `inputs`. Those stay, since evicting them would free nothing. */
  makeRoomBeside(inputs: unknown): void {
    const [inUse, bytes] = [buffersIn(inputs), bytesIn(inputs)];
    const isIdle = ([, { value }]: [string, Entry<Stored>]): boolean =>
      ![...buffersIn(value)].some((buffer) => inUse.has(buffer));
    const idle = new Map([...this.entries].filter(isIdle));
    while (idle.size > 0 && this.usedBytes + bytes > this.budgetBytes) idle.delete(this.evict(idle));
  }

  private evict(among: ReadonlyMap<string, Entry<Stored>> = this.entries): string {
    const [key, { priority }] = [...among].reduce((least, each) =>
      each[1].priority < least[1].priority ? each : least,
    );
    this.clock = priority;
    this.delete(key);
    return key;
  }

  private delete(key: string): void {
    this.usedBytes -= this.entries.get(key)?.bytes ?? 0;
    this.entries.delete(key);
  }
}

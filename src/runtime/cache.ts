import { buffersIn } from "../data/samples.ts";

/** For everything in a result that is not an array. */
const ENTRY_OVERHEAD_BYTES = 2048;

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
    const bytes = [...buffersIn(value)].reduce(
      (sum, buffer) => sum + buffer.byteLength,
      ENTRY_OVERHEAD_BYTES,
    );
    if (bytes > this.budgetBytes) return;
    while (this.usedBytes + bytes > this.budgetBytes) this.evict();
    const worth = (costMs + 1) / bytes;
    this.entries.set(key, { value, bytes, worth, priority: this.clock + worth });
    this.usedBytes += bytes;
  }

  private evict(): void {
    const [key, { priority }] = [...this.entries].reduce((least, each) =>
      each[1].priority < least[1].priority ? each : least,
    );
    this.clock = priority;
    this.delete(key);
  }

  private delete(key: string): void {
    this.usedBytes -= this.entries.get(key)?.bytes ?? 0;
    this.entries.delete(key);
  }
}

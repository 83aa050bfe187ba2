import { buffersIn } from "../data/samples.ts";

/** For everything in a result that is not an array. */
const ENTRY_OVERHEAD_BYTES = 2048;

function bytesOf(buffers: readonly ArrayBufferLike[]): number {
  return buffers.reduce((sum, buffer) => sum + buffer.byteLength, ENTRY_OVERHEAD_BYTES);
}

interface Entry<Stored> {
  readonly value: Stored;
  readonly buffers: readonly ArrayBufferLike[];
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
  /** How many entries hold each buffer. A step that passes its samples on takes no more room. */
  private readonly holders = new Map<ArrayBufferLike, number>();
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
    const buffers = [...buffersIn(value)];
    const bytes = bytesOf(buffers);
    if (bytes > this.budgetBytes) return;
    this.count(buffers, 1);
    while (this.usedBytes > this.budgetBytes) this.evict();
    const worth = (costMs + 1) / bytes;
    this.entries.set(key, { value, buffers, worth, priority: this.clock + worth });
  }

  /** Makes room beforehand for a result as large as `inputs`. Those stay, since evicting them would free nothing. */
  makeRoomBeside(inputs: unknown): void {
    const inUse = buffersIn(inputs);
    const bytes = bytesOf([...inUse]);
    // Every step of a line shares its small columns with the inputs.
    const isIdle = ([, { buffers }]: [string, Entry<Stored>]): boolean =>
      2 * bytesOf(buffers.filter((buffer) => inUse.has(buffer))) < bytesOf(buffers);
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
    const entry = this.entries.get(key);
    if (entry) this.count(entry.buffers, -1);
    this.entries.delete(key);
  }

  private count(buffers: readonly ArrayBufferLike[], change: 1 | -1): void {
    this.usedBytes += change * ENTRY_OVERHEAD_BYTES;
    for (const buffer of buffers) {
      const before = this.holders.get(buffer) ?? 0;
      const after = before + change;
      if (before === 0 || after === 0) this.usedBytes += change * buffer.byteLength;
      if (after === 0) this.holders.delete(buffer);
      else this.holders.set(buffer, after);
    }
  }
}

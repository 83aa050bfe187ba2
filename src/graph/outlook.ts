// What a run would do, told without running it, for a node's view to show.

/** A frequency filter as it was resolved for one section. */
export interface Response {
  gainAt(this: void, mhz: number): number;
  /** The frequencies that shape it, rising, by parameter. 0 is off. */
  readonly cuts: Readonly<Record<string, number>>;
}

export interface Outlook {
  readonly response?: Response;
  /** Of a long computation: its size in words, and its time on one core. Absent if no budget would allow it. */
  readonly cost?: { readonly size: string; readonly duration: string; readonly seconds: number };
}

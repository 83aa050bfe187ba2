/** Where a placing step says what it assumed and found. A node's context is one. */
export interface Report {
  warn(this: void, message: string): void;
  /** Is told the value that an `"auto"` setting took. */
  derive?(this: void, name: string, value: string | number): unknown;
  note?(this: void, label: string, text: string): void;
  progress?(this: void, share: number): void;
}

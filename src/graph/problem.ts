export interface Problem {
  /** An `error` stops the pipeline from opening. One that is `incomplete` opens, but that node cannot run. */
  readonly severity: "error" | "incomplete";
  readonly node?: string;
  readonly message: string;
}

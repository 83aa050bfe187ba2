import { REPORT_NAME } from "./runReport.ts";

/** Part `index` of `count`. Both 0 to count − 1 and 1 to count cover every run once, since 0 stands for `count`. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export function reportName(shard?: Shard): string {
  return shard ? `run-${shard.index || shard.count}-of-${shard.count}.json` : REPORT_NAME;
}

/** It holds the runs so far, one to a line, until the report is written. */
export function journalName(shard?: Shard): string {
  return `.${reportName(shard)}l`;
}

export const isJournal = (name: string): boolean => /^\.run(-\d+-of-\d+)?\.jsonl$/.test(name);

/** It marks a folder as a replay's output, finished or not. */
export function isReplayRecord(name: string): boolean {
  return /^run(-\d+-of-\d+)?\.json$/.test(name) || isJournal(name);
}

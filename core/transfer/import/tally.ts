import { formatNumber, plural } from "#core/text.ts";

export interface Tally {
  imported: number;
  /** Notes that were already there. */
  present: number;
  skipped: number;
  /** From 0 to 1. */
  progress: number;
}

export interface Remark {
  /** A `note` was imported, with something to know about it. */
  kind: "skipped" | "note";
  source: string;
  text: string;
}

export function summaryOf({ imported, present, skipped }: Omit<Tally, "progress">): string {
  return `${plural(imported, "note")} imported, ${formatNumber(present)} already there, ${formatNumber(skipped)} skipped.`;
}

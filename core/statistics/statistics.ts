import { addDays, dayOf } from "#core/days.ts";
import type { Db } from "#core/db/engine.ts";
import type { Owner } from "#core/notes/note.ts";
import { dayCounts, statusCounts } from "./counts.ts";

export interface Totals {
  all: number;
  lastWeek: number;
  lastMonth: number;
}

/** Notes outside the trash, and how many of them were created in the last 7 and 30 days, today included. */
export async function totals(db: Db, owner: Owner): Promise<Totals> {
  const { listed, archived } = await statusCounts(db, owner);
  const today = dayOf(Date.now(), owner.timeZone);
  const month = await countsByDay(db, owner, addDays(today, -29), today);
  return { all: listed + archived, lastWeek: sum(month.slice(-7)), lastMonth: sum(month) };
}

export interface Month {
  /** As YYYY-MM. */
  month: string;
  /** The notes created on each of its days, as far as today. */
  counts: number[];
}

/** This month and the eleven before it, oldest first. */
export async function yearOfNotes(db: Db, owner: Owner): Promise<Month[]> {
  const today = dayOf(Date.now(), owner.timeZone);
  const start = new Date(`${today.slice(0, 7)}-01`);
  start.setUTCMonth(start.getUTCMonth() - 11);
  const first = dayOf(start.getTime(), "UTC");

  const counts = await countsByDay(db, owner, first, today);
  const months = Map.groupBy(counts, (_, index) => addDays(first, index).slice(0, 7));
  return Array.from(months, ([month, counts]) => ({ month, counts }));
}

async function countsByDay(db: Db, owner: Owner, first: string, last: string): Promise<number[]> {
  const stored = await dayCounts(db, owner, first, last);
  const counts: number[] = [];
  for (let day = first; day <= last; day = addDays(day, 1)) counts.push(stored.get(day) ?? 0);
  return counts;
}

function sum(counts: number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}

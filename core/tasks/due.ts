import { addDays, dayOf } from "#core/days.ts";

/** In place of a day. It sorts after every one. */
export const UNDATED = "none";

export const GROUPS = ["overdue", "today", "week", "later", "undated"] as const;
export type Group = (typeof GROUPS)[number];

/** Both ends included. */
export interface Days {
  first: string;
  last: string;
}

/** The week is the seven days that begin today, so that it does not shrink to nothing on a Sunday. */
export function daysOfGroups({ timeZone }: { timeZone: string }): Record<Group, Days> {
  const today = dayOf(Date.now(), timeZone);
  return {
    overdue: { first: "0", last: addDays(today, -1) },
    today: { first: today, last: today },
    week: { first: addDays(today, 1), last: addDays(today, 6) },
    later: { first: addDays(today, 7), last: "9" },
    undated: { first: UNDATED, last: UNDATED },
  };
}

/** For what follows `due:` in a search. There, the week has today in it. */
export function daysDue(when: string, owner: { timeZone: string }): Days {
  const { overdue, today, week } = daysOfGroups(owner);
  return { overdue, today, week: { ...week, first: today.first } }[when] ?? { first: when, last: when };
}

// Limits on guessing. The counts are in the database, so they hold across servers and restarts.
import { sql } from "kysely";
import { MINUTE } from "#core/days.ts";
import type { Db } from "#core/db/engine.ts";
import { digest } from "#core/ids.ts";
import { Refusal } from "#core/refusal.ts";
import { plural } from "#core/text.ts";

/** How many attempts are allowed under a name in one window. */
export type Allowance = [most: number, ...name: (string | number)[]];

const WINDOW = 15 * MINUTE;

export class TooManyAttempts extends Refusal {
  readonly retryAfterSeconds: number;

  constructor(waitMs: number) {
    super(
      "too-many",
      `There have been too many attempts. Try again in ${plural(Math.ceil(waitMs / MINUTE), "minute")}.`,
    );
    this.retryAfterSeconds = Math.ceil(waitMs / 1_000);
  }
}

/**
 * Counts an attempt, or refuses it. Put the narrowest allowance first: an attempt that it refuses is not
 * counted against the others, so one guesser cannot use up what everybody shares.
 */
export async function countAttempt(db: Db, allowances: Allowance[]): Promise<void> {
  const now = Date.now();
  for (const [most, ...name] of allowances) {
    const lapsed = sql`attempts.resets_at <= ${now}`;
    const { count, resetsAt } = await db
      .insertInto("attempts")
      .values({ name: digest(...name), count: 1, resetsAt: now + WINDOW })
      .onConflict((conflict) =>
        conflict.column("name").doUpdateSet({
          count: sql`case when ${lapsed} then 1 else attempts.count + 1 end`,
          resetsAt: sql`case when ${lapsed} then excluded.resets_at else attempts.resets_at end`,
        }),
      )
      .returning(["count", "resetsAt"])
      .executeTakeFirstOrThrow();
    if (count > most) throw new TooManyAttempts(resetsAt - now);
  }
}

/** Counts before `guess` runs, so that many at once are all counted, and takes the count back if it succeeds. */
export async function countFailures<Result>(
  db: Db,
  allowances: Allowance[],
  guess: () => Promise<Result>,
): Promise<Result> {
  await countAttempt(db, allowances);
  const result = await guess();
  const names = allowances.map(([, ...name]) => digest(...name));
  await db.updateTable("attempts").set({ count: sql`count - 1` }).where("name", "in", names).execute();
  return result;
}

/** One subscriber has a whole IPv6 /64 to choose from. */
export function networkOf(address: string): string {
  const host = URL.parse(`http://[${address}]`)?.hostname.slice(1, -1);
  if (!host || host.startsWith("::ffff:")) return address.replace(/^::ffff:|(?<=\.\d+):\d+$/gi, "");
  const [head = [], tail = []] = host.split("::").map((half) => half.split(":").filter(Boolean));
  return [...head, ...Array(8 - head.length - tail.length).fill("0"), ...tail].slice(0, 4).join(":");
}

export async function forgetOldAttempts(db: Db): Promise<void> {
  await db.deleteFrom("attempts").where("resetsAt", "<=", Date.now()).execute();
}

import { forgetOldAttempts } from "./accounts/attempts.ts";
import { forgetExpiredPasses } from "./accounts/passes.ts";
import { forgetIdleSessions } from "./accounts/sessions.ts";
import { forgetUnusedFiles } from "./attachments/store.ts";
import { MINUTE } from "./days.ts";
import type { Db } from "./db/engine.ts";
import { forgetInterimRevisions } from "./notes/revisions.ts";
import { emptyOldTrash } from "./notes/trash.ts";
import { takeDailyBackup } from "./transfer/backups.ts";
import { forgetOldJobs } from "./transfer/import/jobs.ts";

/** Servers ask hourly. This is a little less, so that a timer that fires early does not skip a turn. */
const TURN = 55 * MINUTE;

/**
 * Does the hourly chores, unless another server on this database has. One that fails does not stop the rest.
 * Returns whether it was this caller's turn.
 */
export async function keepHouse(db: Db, dataDir: string, report: (error: unknown) => void): Promise<boolean> {
  if (!(await claimTurn(db))) return false;
  // The backup is first, so that it still has what the others remove.
  const chores = [
    () => takeDailyBackup(db, dataDir),
    emptyOldTrash,
    forgetInterimRevisions,
    forgetUnusedFiles,
    forgetOldJobs,
    forgetIdleSessions,
    forgetExpiredPasses,
    forgetOldAttempts,
  ];
  for (const chore of chores) await chore(db).catch(report);
  return true;
}

async function claimTurn(db: Db): Promise<boolean> {
  const claimedAt = Date.now();
  const claim = await db
    .insertInto("chores")
    .values({ name: "housekeeping", claimedAt })
    .onConflict((conflict) =>
      conflict
        .column("name")
        .doUpdateSet({ claimedAt })
        .where("chores.claimedAt", "<=", claimedAt - TURN),
    )
    .returning("name")
    .executeTakeFirst();
  return claim !== undefined;
}

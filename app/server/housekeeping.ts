import type { Logger } from "pino";
import { HOUR } from "#core/days.ts";
import type { Db } from "#core/db/engine.ts";
import { runHousekeeping } from "#core/housekeeping.ts";

/** Keeps house now and every hour. Returns the function that stops it, once a running turn has ended. */
export function scheduleHousekeeping(db: Db, dataDir: string, log: Logger): () => Promise<void> {
  const report = (error: unknown): void => log.error({ err: error }, "housekeeping failed");
  const takeTurn = (): Promise<void> =>
    runHousekeeping(db, dataDir, report).then(
      (done) => (done ? log.info("housekeeping done") : undefined),
      report,
    );

  let running = takeTurn();
  const timer = setInterval(() => {
    running = running.then(takeTurn);
  }, HOUR);
  return () => {
    clearInterval(timer);
    return running;
  };
}

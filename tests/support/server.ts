import { parseSettings } from "#app/server/settings.ts";

/** Serves the production build in this process, on any database that the test hands it. */
export async function serveBuild(db, env) {
  process.env.NODE_ENV = "production";
  const { serve } = await import("../../build/server/server.js");
  // As if another server had just done the housekeeping, which has tests of its own.
  const turn = db.insertInto("chores").values({ name: "housekeeping", claimedAt: Date.now() });
  await turn.onConflict((conflict) => conflict.doNothing()).execute();
  const server = await serve(db, parseSettings(env));
  return { ...server, [Symbol.asyncDispose]: server.stop };
}

import { parseSettings } from "#app/server/settings.ts";

/** Serves the production build in this process, on any database that the test hands it. */
export async function serveBuild(db, env) {
  process.env.NODE_ENV = "production";
  const { serve } = await import("../../build/server/server.js");
  const server = await serve(db, parseSettings(env));
  return { ...server, [Symbol.asyncDispose]: server.stop };
}

import { createApiToken } from "#core/accounts/api-tokens.ts";
import { API, appClient, basic } from "./app-client.ts";
import { test as base } from "./test.ts";

/** What an app makes of a list's answer, for its next `pruneBefore`. */
export const lastModified = ({ headers }) => Date.parse(headers.get("Last-Modified")) / 1_000;

export const test = base.extend({
  token: async ({ db, user }, use) => use(await createApiToken(db, user, { name: "Phone", readOnly: false })),
  /** Calls the Notes API as `user`. */
  app: ({ server, user, token }, use) => use(appClient(server.url + API, basic(user.email, token))),
  /** Calls the server as an app that has not signed in. */
  stranger: ({ server }, use) => use(appClient(server.url)),
  /** Adds a note, and returns it along with what an app sees of it. */
  both: ({ add, app }, use) =>
    use(async (fields) => ({ note: await add(fields), seen: (await app("GET", "/notes")).body.at(-1) })),
});

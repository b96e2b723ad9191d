import { test as base, inject, vi } from "vitest";
import { searchNotes } from "#core/search/search.ts";
import { client, sessionFor } from "./client.ts";
import { addNote, addUser, createInstallation } from "./installation.ts";
import { serveBuild } from "./server.ts";

export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern.
  installation: async ({}, use) => {
    await using installation = await createInstallation(inject("postgres"));
    await use(installation);
  },
  db: ({ installation }, use) => use(installation.db),
  user: async ({ db }, use) => use(await addUser(db, "Owner", { admin: true })),
  other: async ({ db }, use) => use(await addUser(db, "Other")),
  add: ({ db, user }, use) => use((note) => addNote(db, user, note)),
  server: async ({ db, installation }, use) => {
    await using server = await serveBuild(db, installation.env);
    await use(server);
  },
  /** An HTTP client that is signed in as `user`. */
  web: async ({ db, user, server }, use) => use(client(server.url, await sessionFor(db, user))),
  /** The labels of what a query finds, in order. */
  find: ({ db, user }, use) =>
    use(async (query) =>
      (await searchNotes(db, user, query, { page: 1, limit: 500 })).items.map(({ label }) => label),
    ),
});

export function setClock(time) {
  vi.useFakeTimers({ toFake: ["Date"], now: new Date(time) });
}

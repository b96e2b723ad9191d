import { join } from "node:path";
import { createUser, findUser } from "#core/accounts/users.ts";
import { inBatches } from "#core/batches.ts";
import { openDatabase } from "#core/db/open.ts";
import { inNotebook } from "#core/db/transactions.ts";
import { addNote } from "#core/notes/create.ts";
import { spawnServer } from "#tests/support/cli.ts";
import { sessionFor } from "#tests/support/client.ts";
import { createDatabase } from "#tests/support/postgres.ts";
import { httpClient } from "./measure.ts";

/** A database with an account for each list of notes. One that is already in `folder` is used as it is. */
export async function openNotebook({ folder, postgres }, name, accounts) {
  const env = {
    DATA_DIR: join(folder, name),
    DATABASE_URL: postgres && (await createDatabase(postgres)).url,
    PORT: "0",
  };
  const db = await openDatabase({ dataDir: env.DATA_DIR, databaseUrl: env.DATABASE_URL });
  const users = [];
  for (const [index, notes] of accounts.entries()) {
    const email = `${index}@example.test`;
    users.push((await findUser(db, email)) ?? (await fill(db, email, notes)));
  }
  const [user] = users;
  const ids = await db
    .selectFrom("notes")
    .select("id")
    .where("ownerId", "=", user.id)
    .orderBy("key")
    .limit(500)
    .execute();

  return {
    db,
    user,
    users,
    /** The same 500 texts in every size of notebook. */
    ids: ids.map(({ id }) => id),
    async serve() {
      const server = await spawnServer({ folder, env });
      const session = await sessionFor(db, user);
      return { ...server, session, send: httpClient(server.url, session) };
    },
    [Symbol.asyncDispose]: () => db.destroy(),
  };
}

async function fill(db, email, notes) {
  if (notes.length > 0) console.error(`Writing ${notes.length} notes…`);
  const user = await createUser(db, { email, name: "Bench", password: crypto.randomUUID() });
  for (const batch of inBatches(notes, 200)) {
    await inNotebook(db, user, async (tx) => {
      for (const note of batch) await addNote(tx, user, note);
    });
  }
  // As an import does.
  if (notes.length >= 1_000) await db.engine.search.tidy(db);
  return user;
}

import { join } from "node:path";
import { createUser, findUser } from "#core/accounts/users.ts";
import { inBatches } from "#core/batches.ts";
import { openDatabase } from "#core/db/open.ts";
import { inNotebook } from "#core/db/transactions.ts";
import { analyse } from "#core/notes/analysis.ts";
import { addNotes } from "#core/notes/create.ts";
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
  // Copies of a text are parsed once, and teach no new words.
  const analyses = new Map();
  const analysed = (note) => {
    const analysis = analyses.get(note.content + note.title) ?? analyse(note, db.engine.search.format);
    if (analysis.words.length > 0) analyses.set(note.content + note.title, { ...analysis, words: [] });
    return { ...note, analysis };
  };
  for (const batch of inBatches(notes, 1_000)) {
    const ready = batch.map(analysed);
    await inNotebook(db, user, (tx) => addNotes(tx, user, ready));
  }
  // As an import does.
  if (notes.length >= 1_000) await db.engine.search.tidy(db);
  return user;
}

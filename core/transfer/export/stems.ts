import { inBatches, paced } from "#core/batches.ts";
import type { Db } from "#core/db/engine.ts";
import { keyRange } from "#core/db/keys.ts";
import { safeStem } from "#core/file-names.ts";
import { nameOf } from "#core/notes/names.ts";
import type { Owner } from "#core/notes/note.ts";

/** The names of the notes' files, without `.md`, by note key. */
export type Stems = ReadonlyMap<number, string>;

interface Labelled {
  key: number;
  label: string;
  trashedAt: number | null;
}

const PAGE = 200;

/** Names each note's file after its label. The note that a label's links lead to has the first choice. */
export async function chooseStems(db: Db, owner: Owner, keys: number[] | undefined): Promise<Stems> {
  const stems = new Map<number, string>();
  const taken = new Set<string>();
  const take = (key: number, stem: string): boolean => {
    if (taken.has(withoutCase(stem))) return false;
    taken.add(withoutCase(stem));
    stems.set(key, stem);
    return true;
  };

  const waiting: Labelled[] = [];
  for await (const note of paced(labels(db, owner, keys))) {
    const isFirstChoice = note.trashedAt === null && safeStem(note.label) === note.label;
    if (!(isFirstChoice && take(note.key, note.label))) waiting.push(note);
  }

  const lastNumbers = new Map<string, number>();
  for await (const { key, label } of paced(waiting)) {
    const base = safeStem(label);
    for (let number = (lastNumbers.get(withoutCase(base)) ?? 0) + 1; ; number++) {
      const stem = number === 1 ? base : `${base} ${number}`;
      // A name that is made up must not catch a link that was meant for something else.
      const isFree = nameOf(stem) === nameOf(label) || !(await isLinkedTo(db, owner, stem));
      if (!(isFree && take(key, stem))) continue;
      lastNumbers.set(withoutCase(base), number);
      break;
    }
  }
  return stems;
}

async function* labels(db: Db, owner: Owner, keys: number[] | undefined): AsyncGenerator<Labelled> {
  const { first, last } = keyRange(owner.id);
  const notes = db
    .selectFrom("notes")
    .innerJoin("noteTexts", "noteKey", "key")
    .select(["key", "label", "trashedAt"])
    .orderBy("key");

  if (keys) {
    const own = [...new Set(keys)].filter((key) => key >= first && key <= last).sort((a, b) => a - b);
    for (const batch of inBatches(own, PAGE)) yield* await notes.where("key", "in", batch).execute();
    return;
  }
  for (let after: number | undefined = first; after !== undefined; ) {
    const page: Labelled[] = await notes
      .where("key", ">", after)
      .where("key", "<=", last)
      .limit(PAGE)
      .execute();
    yield* page;
    after = page.at(-1)?.key;
  }
}

async function isLinkedTo(db: Db, owner: Owner, title: string): Promise<boolean> {
  const links = db.selectFrom("noteLinks").select("noteKey").where("ownerId", "=", owner.id);
  return (await links.where("name", "=", nameOf(title)).limit(1).executeTakeFirst()) !== undefined;
}

/** Through both cases, since file systems take `ß` for `ss` and `ς` for `σ`. */
function withoutCase(stem: string): string {
  return stem.toLowerCase().toUpperCase().normalize("NFC");
}

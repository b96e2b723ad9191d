import { claimFiles } from "#core/attachments/of-notes.ts";
import { inSlices } from "#core/batches.ts";
import type { Db } from "#core/db/engine.ts";
import { digest } from "#core/ids.ts";
import { addNote, type Creation, findByOrigin } from "#core/notes/create.ts";
import { bindLink } from "#core/notes/links.ts";
import { findNote, type Owner } from "#core/notes/note.ts";
import { sameText } from "#core/notes/text.ts";
import { importedEarlier, mayHaveOlderSpelling } from "./earlier.ts";
import type { IncomingNote } from "./reader.ts";

/** Longer than other jobs' slices, since an import has a thread to itself and holds up only saves. */
const SLICE_MS = 100;

/** Hands the notes of one import to the write path, once each, and binds their links at the end. */
export class Intake {
  readonly #db: Db;
  readonly #owner: Owner;
  readonly #seen = new Map<string, number>();
  readonly #keys = new Map<string, number>();
  /** By note key, the origin of what has arrived as that note. */
  readonly #takenBy = new Map<number, string>();
  readonly #links: { noteKey: number; title: string; ref: string; unlessBound: boolean }[] = [];

  constructor(db: Db, owner: Owner) {
    this.#db = db;
    this.#owner = owner;
  }

  /** Returns those of the notes that were new. */
  async add(notes: IncomingNote[]): Promise<IncomingNote[]> {
    const arrivals = notes.map((incoming) => ({ incoming, origin: this.#originOf(incoming) }));
    const addOne = async (tx: Db, { incoming, origin }: (typeof arrivals)[number]) => {
      const { note, created } = await this.#create(tx, incoming, origin);
      this.#takenBy.set(note.key, origin);
      if (created)
        await claimFiles(tx, this.#owner, note.key, incoming.attachments?.map(({ id }) => id) ?? []);
      return { incoming, key: note.key, created };
    };
    const outcomes = await inSlices(this.#db, this.#owner, arrivals, addOne, SLICE_MS);

    for (const { incoming, key, created } of outcomes) {
      if (incoming.ref) this.#keys.set(detached(incoming.ref), key);
      for (const [title, ref] of Object.entries(incoming.links ?? {})) {
        this.#links.push({ noteKey: key, title: detached(title), ref: detached(ref), unlessBound: !created });
      }
    }
    return outcomes.filter(({ created }) => created).map(({ incoming }) => incoming);
  }

  async bindLinks(): Promise<void> {
    await inSlices(this.#db, this.#owner, this.#links, async (tx, { noteKey, title, ref, unlessBound }) => {
      const targetKey = this.#keys.get(ref);
      if (targetKey) await bindLink(tx, noteKey, title, targetKey, { unlessBound });
    });
  }

  /** Twins within one import are separate notes, so each is known by its text and by which twin it is. */
  #originOf({ title, content, createdAt }: IncomingNote): string {
    const text = digest(title, content, createdAt ?? "").slice(0, 16);
    const twin = this.#seen.get(text) ?? 0;
    this.#seen.set(detached(text), twin + 1);
    return `import ${text} ${twin}`;
  }

  async #create(tx: Db, incoming: IncomingNote, origin: string): Promise<Creation> {
    const { id, createdAt, updatedAt, fileTime } = incoming;
    const namesake = id ? await findNote(tx, this.#owner, id) : undefined;
    if (namesake && sameText(namesake, incoming)) return { note: namesake, created: false };
    if (mayHaveOlderSpelling(incoming) && !(await findByOrigin(tx, this.#owner, origin))) {
      for await (const note of importedEarlier(tx, this.#owner, incoming))
        if ((this.#takenBy.get(note.key) ?? origin) === origin) return { note, created: false };
    }
    return addNote(tx, this.#owner, {
      ...incoming,
      id: namesake ? undefined : id,
      origin,
      createdAt: createdAt ?? updatedAt ?? fileTime,
    });
  }
}

/** A copy of a string. V8 keeps the whole of a long text in memory for as long as any slice of it is held. */
function detached(text: string): string {
  return Buffer.from(text).toString();
}

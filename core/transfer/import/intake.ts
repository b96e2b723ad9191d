import { claimFiles } from "#core/attachments/of-notes.ts";
import { inSlices } from "#core/batches.ts";
import type { Db } from "#core/db/engine.ts";
import { digest } from "#core/ids.ts";
import { addNote, findByOrigin } from "#core/notes/create.ts";
import { bindLink } from "#core/notes/links.ts";
import { findNote, type Note, type Owner } from "#core/notes/note.ts";
import { sameText } from "#core/notes/text.ts";
import { writeNote } from "#core/notes/write.ts";
import { adoptEarlier, recallEarlier, settleEarlier } from "./earlier.ts";
import type { IncomingNote } from "./reader.ts";
import { isUndone, recordAdded } from "./undo.ts";

/** Longer than other jobs' slices, since an import has a thread to itself and holds up only saves. */
const SLICE_MS = 100;

export interface Arrival {
  incoming: IncomingNote;
  key: number;
  isNew: boolean;
  /** It was there without a folder, and now has its own. */
  isFiled?: boolean;
  /** It is there as an earlier release read it. */
  isOutdated?: boolean;
}

/** Hands the notes of one import to the write path, once each, and binds their links at the end. */
export class Intake {
  readonly #db: Db;
  readonly #owner: Owner;
  readonly #jobId: string | undefined;
  readonly #seen = new Map<string, number>();
  readonly #keys = new Map<string, number>();
  readonly #links: { noteKey: number; title: string; ref: string; unlessBound: boolean }[] = [];
  #hasEarlier: boolean | undefined;

  constructor(db: Db, owner: Owner, jobId: string | undefined) {
    this.#db = db;
    this.#owner = owner;
    this.#jobId = jobId;
  }

  async add(notes: IncomingNote[]): Promise<Arrival[]> {
    this.#hasEarlier ??= await recallEarlier(this.#db, this.#owner);
    const arrivals = await inSlices(
      this.#db,
      this.#owner,
      notes.map((incoming) => ({ incoming, origin: this.#originOf(incoming) })),
      (tx, { incoming, origin }) => this.#receive(tx, incoming, origin),
      SLICE_MS,
    );

    for (const { incoming, key, isNew } of arrivals) {
      if (incoming.ref) this.#keys.set(detached(incoming.ref), key);
      for (const [title, ref] of Object.entries(incoming.links ?? {})) {
        this.#links.push({ noteKey: key, title: detached(title), ref: detached(ref), unlessBound: !isNew });
      }
    }
    return arrivals;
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

  async #receive(tx: Db, incoming: IncomingNote, origin: string): Promise<Arrival> {
    const owner = this.#owner;
    const { id, createdAt, updatedAt, fileTime } = incoming;
    const namesake = id ? await findNote(tx, owner, id) : undefined;
    if (namesake && sameText(namesake, incoming)) return this.#meet(tx, incoming, namesake);

    if (this.#hasEarlier && !id && !(await findByOrigin(tx, owner, origin))) {
      const earlier = await adoptEarlier(tx, owner, incoming, origin);
      if (earlier) return { ...(await this.#meet(tx, incoming, earlier)), isOutdated: true };
    }
    const { note, created } = await addNote(tx, owner, {
      ...incoming,
      id: namesake ? undefined : id,
      origin,
      createdAt: createdAt ?? updatedAt ?? fileTime,
    });
    if (!created) return this.#meet(tx, incoming, note);
    await claimFiles(tx, owner, note.key, incoming.attachments?.map((file) => file.id) ?? []);
    await recordAdded(tx, note, this.#jobId);
    return { incoming, key: note.key, isNew: true };
  }

  /** A note that is already there stays as it is, unless it lacks its folder or an undo took it away. */
  async #meet(tx: Db, incoming: IncomingNote, note: Note): Promise<Arrival> {
    const { folder = "", trashed } = incoming;
    if (this.#hasEarlier) await settleEarlier(tx, note);
    if (await isUndone(tx, note)) {
      await writeNote(tx, this.#owner, note, { ...note, folder, trashedAt: trashed ? Date.now() : null });
      await recordAdded(tx, note, this.#jobId);
      return { incoming, key: note.key, isNew: true };
    }
    // A note that has left its folder since it was exported was meant to.
    const isFiled = folder !== "" && note.folder === "" && note.id !== incoming.id;
    if (isFiled) await writeNote(tx, this.#owner, note, { ...note, folder });
    return { incoming, key: note.key, isNew: false, isFiled };
  }
}

/** A copy of a string. V8 keeps the whole of a long text in memory for as long as any slice of it is held. */
function detached(text: string): string {
  return Buffer.from(text).toString();
}

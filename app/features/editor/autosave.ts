import { useEffect, useRef, useState } from "react";
import type { Card } from "#app/features/notes/cards.server.ts";
import { useDebounced } from "#app/shared/browser/debounced.ts";
import { notePath } from "#app/shared/paths.ts";
import { sameText } from "#core/notes/text.ts";
import type { Autosaved } from "./autosave.server.ts";
import { folderToSave, movedTo } from "./folder-line.tsx";
import { post } from "./post.ts";
import type { Writing } from "./writing.ts";

const PAUSE_MS = 1_200;
const EDITING = { text: "Editing…" };

export interface Autosave {
  status: { text: string; failed?: boolean } | undefined;
  changed(): void;
  saveNow(): Promise<void>;
}

interface Options {
  /** Undefined for a new note, until its first save. */
  id: string | undefined;
  /** While a person has something to settle, or the form itself is being sent. */
  isResting: boolean;
  onSaved(note: Card): void;
}

/** Saves a note whenever typing pauses, one request at a time. */
export function useAutosave(writing: Writing, options: Options): Autosave {
  const [status, setStatus] = useState<Autosave["status"]>();
  const later = useDebounced(saveNow, PAUSE_MS);
  const last = useRef(Promise.resolve());
  // A save that has waited for another goes by what is true when its turn comes.
  const latest = useRef({ writing, ...options });
  useEffect(() => {
    latest.current = { writing, ...options };
  });

  function saveNow(): Promise<void> {
    last.current = last.current.then(save);
    // Sent meanwhile, the form would make a second note, or be merged with this very save.
    writing.hold(last.current);
    return last.current;
  }

  async function save(): Promise<void> {
    const { writing, id, isResting, onSaved } = latest.current;
    if (isResting || !writing.form.current) return;
    const sent = writing.read();
    if (!id && !(sent.title + sent.content).trim()) return setStatus(undefined);
    if (id && !writing.isUnsaved() && movedTo(writing.form.current) === undefined)
      return setStatus({ text: "Saved" });

    const folder = folderToSave(writing.form.current);
    setStatus({ text: "Saving…" });
    const answer = await post<Autosaved>(id ? notePath(id, "autosave") : "/notes/autosave", {
      ...sent,
      ...folder.values,
      editor: writing.editor,
      origin: writing.origin,
    });
    // The editor has closed, or has gone on from a draft.
    if (!writing.form.current || latest.current.writing.editor !== writing.editor) return;
    if (!answer.ok) {
      writing.markSaved(undefined);
      return setStatus({ text: `Not saved. ${answer.reason}`, failed: true });
    }

    // Changes from elsewhere are taken in only if nothing has been typed since. Otherwise the next save merges again.
    const { version, merged, isOnDevice } = answer.body;
    const text = merged && sameText(writing.read(), sent) ? merged : undefined;
    writing.write({ ...text, version: String(text?.version ?? version) });
    writing.markSaved(text ?? sent);
    folder.markSaved();
    onSaved(answer.body.card);
    const saved = isOnDevice ? "Saved on this device" : "Saved";
    if (!writing.isUnsaved())
      return setStatus({ text: merged ? `${saved}, and merged with changes made elsewhere` : saved });
    setStatus(EDITING);
    later.schedule();
  }

  function changed(): void {
    if (options.isResting) return;
    setStatus((shown) => (shown?.failed ? shown : EDITING));
    later.schedule();
  }

  const { isUnsaved } = writing;
  useEffect(() => {
    const catchUp = (): void => void (isUnsaved() && later.schedule());
    catchUp();
    window.addEventListener("online", catchUp);
    return () => window.removeEventListener("online", catchUp);
  }, [isUnsaved, later]);

  return { status, changed, saveNow };
}

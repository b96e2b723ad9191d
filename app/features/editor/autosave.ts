import { useEffect, useRef, useState } from "react";
import { useDebounced } from "#app/shared/browser/debounced.ts";
import { notePath } from "#app/shared/paths.ts";
import { sameText } from "#core/notes/text.ts";
import type { Autosaved } from "./editing.server.ts";
import { post } from "./post.ts";
import type { Writing } from "./writing.ts";

const PAUSE_MS = 1_200;

export interface Autosave {
  status: { text: string; failed?: boolean } | undefined;
  changed(): void;
  saveNow(): Promise<void>;
}

/** Saves an existing note whenever typing pauses, one request at a time. It rests while `id` is undefined. */
export function useAutosave(id: string | undefined, writing: Writing): Autosave {
  const [status, setStatus] = useState<Autosave["status"]>();
  const inFlight = useRef(false);
  const later = useDebounced(saveNow, PAUSE_MS);

  async function saveNow(): Promise<void> {
    if (inFlight.current) return later.schedule();
    if (!id) return;
    if (!writing.isUnsaved()) return setStatus({ text: "Saved" });

    const sent = writing.read();
    inFlight.current = true;
    setStatus({ text: "Saving…" });
    const answer = await post<Autosaved>(notePath(id, "autosave"), { ...sent, editor: writing.editor });
    inFlight.current = false;
    // The editor has closed, or has gone on from a draft.
    if (!writing.form.current || writing.read().version !== sent.version) return;
    if (!answer.ok) {
      writing.markSaved(undefined);
      return setStatus({ text: `Not saved. ${answer.reason}`, failed: true });
    }

    // Changes from elsewhere are taken in only if nothing has been typed since. Otherwise the next save merges again.
    const { version, merged } = answer.body;
    const text = merged && sameText(writing.read(), sent) ? merged : undefined;
    writing.write({ ...text, version: String(text?.version ?? version) });
    writing.markSaved(text ?? sent);
    if (writing.isUnsaved()) changed();
    else setStatus({ text: merged ? "Saved, and merged with changes made elsewhere" : "Saved" });
  }

  function changed(): void {
    if (!id) return;
    setStatus((shown) => (shown?.failed ? shown : { text: "Editing…" }));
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

import { type ReactNode, useEffect, useState } from "react";
import { useNotebook } from "#app/shared/layout/layout-data.ts";
import { sameText } from "#core/notes/text.ts";
import { shorten } from "#core/text.ts";
import { type Draft, draftsFor, dropDraft } from "./drafts.ts";
import type { Writing } from "./writing.ts";

/** Offers what an earlier editor left unsaved. Nothing is put into the form without being asked for. */
export function DraftOffer({ writing, onRestore }: { writing: Writing; onRestore?(): void }): ReactNode {
  const { account } = useNotebook();
  const { slot, editor, read } = writing;
  const [drafts, setDrafts] = useState<Draft[]>([]);

  useEffect(() => {
    const others = draftsFor(account, slot).filter((draft) => draft.editor !== editor);
    for (const draft of others) if (sameText(draft, read())) dropDraft(draft.editor);
    setDrafts(others.filter((draft) => !sameText(draft, read())));
  }, [account, slot, editor, read]);

  const [draft] = drafts;
  if (!draft) return null;

  function restore(chosen: Draft): void {
    writing.resume(chosen);
    onRestore?.();
  }

  function discard(chosen: Draft): void {
    dropDraft(chosen.editor);
    setDrafts(drafts.slice(1));
  }

  const when = new Date(draft.at).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  return (
    <section className="notice" aria-label="Unsaved draft">
      <h2>There is an unsaved draft from {when}</h2>
      <p dir="auto">{shorten(`${draft.title} ${draft.content}`.trim(), 160)}</p>
      <div className="row">
        <button type="button" className="button" onClick={() => restore(draft)}>
          Restore draft
        </button>
        <button type="button" className="button quiet" onClick={() => discard(draft)}>
          Discard draft
        </button>
      </div>
    </section>
  );
}

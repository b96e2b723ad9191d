import type { ReactNode } from "react";
import { Differences } from "#app/features/notes/differences.tsx";
import { Submit } from "#app/shared/forms/fields.tsx";
import type { Conflict } from "./editing.server.ts";

/** The ways on from a save that met a note that was changed, trashed or deleted meanwhile. */
export function ConflictChoices({ conflict }: { conflict: Conflict }): ReactNode {
  const copy = (
    <Submit value="copy" className="">
      Save as a new note
    </Submit>
  );
  if (conflict.kind !== "changed") {
    return (
      <div className="row">
        {conflict.kind === "trashed" && <Submit value="restore">Restore the note and save</Submit>}
        {copy}
      </div>
    );
  }

  const { theirs, differences } = conflict;
  return (
    <>
      <input type="hidden" name="settles" value={theirs.version} />
      <div className="versions">
        <section aria-labelledby="theirs">
          <h2 id="theirs">The version saved elsewhere</h2>
          <pre dir="auto">{theirs.title ? `${theirs.title}\n\n${theirs.content}` : theirs.content}</pre>
        </section>
        <section aria-labelledby="changes">
          <h2 id="changes">What saving yours would change</h2>
          <Differences passages={differences} />
        </section>
      </div>
      <div className="row">
        <Submit value="save">Save the text below</Submit>
        {copy}
        <span className="hint">The other version stays in the history.</span>
      </div>
    </>
  );
}

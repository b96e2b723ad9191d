import type { ReactNode } from "react";
import type { Obstacle } from "#app/http/editing.server.ts";
import { Differences } from "../differences.tsx";
import { Submit } from "../fields.tsx";

/** The ways on from a save that met a note that was changed, trashed or deleted meanwhile. */
export function ObstacleChoices({ obstacle }: { obstacle: Obstacle }): ReactNode {
  const copy = (
    <Submit value="copy" className="">
      Save as a new note
    </Submit>
  );
  if (obstacle.kind !== "conflict") {
    return (
      <div className="row">
        {obstacle.kind === "trashed" && <Submit value="restore">Restore the note and save</Submit>}
        {copy}
      </div>
    );
  }

  const { theirs, differences } = obstacle;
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

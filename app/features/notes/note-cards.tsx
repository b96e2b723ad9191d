import type { ReactNode } from "react";
import { ReturningForm } from "#app/shared/forms/returning-form.tsx";
import { attachmentPath, notePath, tagPath } from "#app/shared/paths.ts";
import { Icon } from "#app/shared/ui/icon.tsx";
import { Time } from "#app/shared/ui/time.tsx";
import type { Card } from "./cards.server.ts";
import { Marks } from "./marks.tsx";
import { IconButton, NoteToggles, type Shown, useShown } from "./note-actions.tsx";
import { QuickLinks } from "./quick-links.tsx";

interface ListProps {
  heading?: "h2" | "h3";
  /** Whether a note stays in this list when it is archived. */
  withArchive?: boolean;
}

export function NoteCards({ notes, ...list }: ListProps & { notes: Card[] }): ReactNode {
  const shown = useShown();
  if (notes.length === 0) return null;
  return (
    <ReturningForm>
      <QuickLinks>
        {notes.map((note, index) => (
          <NoteCard
            key={note.id}
            note={shown(note)}
            neighbour={notes[index + 1] ?? notes[index - 1]}
            {...list}
          />
        ))}
      </QuickLinks>
    </ReturningForm>
  );
}

interface CardProps extends ListProps {
  note: Shown<Card>;
  /** The place to come back to when this card leaves the list. */
  neighbour: Card | undefined;
}

function NoteCard({ note, neighbour, heading: Heading = "h2", withArchive }: CardProps): ReactNode {
  const subject = `title-${note.id}`;
  // A browser keeps the hash of a form's address through the redirect that follows.
  const [here, next] = [`#note-${note.id}`, neighbour ? `#note-${neighbour.id}` : ""];

  return (
    <article id={here.slice(1)} className="card" hidden={note.leaving || (note.archived && !withArchive)}>
      {note.cover && <img src={attachmentPath(note.cover)} alt="" width={72} height={72} loading="lazy" />}
      <Heading id={subject} dir="auto">
        <a href={notePath(note.id)}>
          <Marks text={note.label} />
        </a>
      </Heading>
      <p className="excerpt" dir="auto">
        <Marks text={note.excerpt} />
      </p>
      <footer>
        <p className="facts">
          <Time value={note.changed} />
          {note.archived && <span>Archived</span>}
          {note.tags.map((tag) => (
            <a key={tag} href={tagPath(tag)} className="tag" dir="auto">{`#${tag}`}</a>
          ))}
        </p>
        {note.trashed ? (
          <div className="card-actions">
            <button
              type="submit"
              formAction={notePath(note.id, "restore") + next}
              className="button quiet"
              aria-describedby={subject}
            >
              <Icon name="restore" />
              Restore
            </button>
            <a href={`/trash/${note.id}`} className="button quiet" aria-describedby={subject}>
              Delete for good
            </a>
          </div>
        ) : (
          <div className="card-actions">
            <NoteToggles
              note={note}
              subject={subject}
              places={{ here, afterArchiving: withArchive ? here : next }}
            />
            <IconButton
              icon="trash"
              label="Delete"
              formAction={notePath(note.id, "delete") + next}
              aria-describedby={subject}
            />
          </div>
        )}
      </footer>
    </article>
  );
}

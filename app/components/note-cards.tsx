import type { ReactNode } from "react";
import { Link, useFetcher } from "react-router";
import type { Card } from "#app/http/cards.server.ts";
import { attachmentPath, notePath, tagPath } from "#app/paths.ts";
import { ActionButton } from "./action-button.tsx";
import { Marks } from "./marks.tsx";
import { NoteToggles } from "./note-toggles.tsx";
import { useToggled } from "./toggle.tsx";
import { When } from "./when.tsx";

interface ListProps {
  heading?: "h2" | "h3";
  /** Whether a note stays in this list when it is archived. */
  withArchive?: boolean;
}

export function NoteCards({ notes, ...list }: ListProps & { notes: Card[] }): ReactNode {
  return (
    <div className="cards">
      {notes.map((note, index) => (
        <NoteCard key={note.id} note={note} neighbour={notes[index + 1] ?? notes[index - 1]} {...list} />
      ))}
    </div>
  );
}

interface CardProps extends ListProps {
  note: Card;
  /** The place to come back to when this card leaves the list. */
  neighbour: Card | undefined;
}

function NoteCard({ note, neighbour, heading: Heading = "h2", withArchive }: CardProps): ReactNode {
  const fetcherKey = `leave ${note.id}`;
  const isLeaving = useFetcher({ key: fetcherKey }).state !== "idle";
  const archived = useToggled(note.id, "archived", note.archived);
  const subject = `title-${note.id}`;
  const leave = { subject, fetcherKey, anchor: neighbour && `note-${neighbour.id}` };

  return (
    <article id={`note-${note.id}`} className="card" hidden={isLeaving || (archived && !withArchive)}>
      {note.cover && <img src={attachmentPath(note.cover)} alt="" width={72} height={72} loading="lazy" />}
      <Heading id={subject} dir="auto">
        <Link to={notePath(note.id)} prefetch="intent">
          <Marks text={note.label} />
        </Link>
      </Heading>
      <p className="excerpt" dir="auto">
        <Marks text={note.excerpt} />
      </p>
      <footer>
        <p className="facts">
          <When moment={note.changed} />
          {archived && <span>Archived</span>}
          {note.tags.map((tag) => (
            <Link key={tag} to={tagPath(tag)} className="tag" dir="auto">{`#${tag}`}</Link>
          ))}
        </p>
        {note.trashed ? (
          <div className="card-actions">
            <ActionButton action={notePath(note.id, "restore")} label="Restore" icon="restore" {...leave} />
            <Link to={`/trash/${note.id}`} className="button quiet" aria-describedby={subject}>
              Delete for good
            </Link>
          </div>
        ) : (
          <div className="card-actions">
            <NoteToggles
              note={note}
              compact
              subject={subject}
              anchor={`note-${note.id}`}
              anchorAfterLeaving={withArchive ? undefined : leave.anchor}
            />
            <ActionButton
              action={notePath(note.id, "delete")}
              label="Delete"
              icon="trash"
              compact
              {...leave}
            />
          </div>
        )}
      </footer>
    </article>
  );
}

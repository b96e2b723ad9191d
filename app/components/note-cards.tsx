import type { ReactNode } from "react";
import { Link, useFetcher } from "react-router";
import type { Card } from "#app/http/cards.server.ts";
import { notePath, tagPath } from "#app/paths.ts";
import { ActionButton } from "./action-button.tsx";
import { Marks } from "./marks.tsx";
import { When } from "./when.tsx";

interface Props {
  notes: Card[];
  heading?: "h2" | "h3";
}

export function NoteCards({ notes, heading = "h2" }: Props): ReactNode {
  return (
    <div className="cards">
      {notes.map((note, index) => (
        <NoteCard
          key={note.id}
          note={note}
          heading={heading}
          neighbour={notes[index + 1] ?? notes[index - 1]}
        />
      ))}
    </div>
  );
}

interface CardProps {
  note: Card;
  heading: "h2" | "h3";
  /** The place to come back to when this card leaves the list. */
  neighbour: Card | undefined;
}

function NoteCard({ note, heading: Heading, neighbour }: CardProps): ReactNode {
  const leaving = `leave ${note.id}`;
  const isLeaving = useFetcher({ key: leaving }).state !== "idle";
  const subject = `title-${note.id}`;
  const leave = { compact: true, subject, anchor: neighbour && `note-${neighbour.id}`, fetcherKey: leaving };

  return (
    <article id={`note-${note.id}`} className="card" hidden={isLeaving}>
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
          {note.tags.map((tag) => (
            <Link key={tag} to={tagPath(tag)} className="tag" dir="auto">{`#${tag}`}</Link>
          ))}
        </p>
        <div className="card-actions">
          {note.trashed ? (
            <>
              <ActionButton
                action={notePath(note.id, "restore")}
                label="Restore"
                icon="restore"
                {...leave}
                compact={false}
              />
              <Link to={`/trash/${note.id}`} className="button quiet" aria-describedby={subject}>
                Delete for good
              </Link>
            </>
          ) : (
            <ActionButton action={notePath(note.id, "delete")} label="Delete" icon="trash" {...leave} />
          )}
        </div>
      </footer>
    </article>
  );
}

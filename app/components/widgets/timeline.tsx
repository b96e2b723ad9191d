import type { ReactNode } from "react";
import { Link } from "react-router";
import type { Moment } from "#app/http/moments.server.ts";
import { notePath } from "#app/paths.ts";
import { When } from "../when.tsx";

export interface Entry {
  id: string | number;
  verb?: string;
  label: string;
  noteId: string | null;
  at: Moment;
}

export function Timeline({ entries }: { entries: Entry[] }): ReactNode {
  if (entries.length === 0) {
    return (
      <p className="hint">
        Nothing yet. <Link to="/notes/create">Write a note</Link> and it will show here.
      </p>
    );
  }
  return (
    <ol className="timeline">
      {entries.map(({ id, verb, label, noteId, at }) => (
        <li key={id}>
          {verb && <span className="verb">{verb} </span>}
          <span className="subject" dir="auto">
            {noteId ? <Link to={notePath(noteId)}>{label}</Link> : label}
          </span>
          <When moment={at} />
        </li>
      ))}
    </ol>
  );
}

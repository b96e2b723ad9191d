import type { ReactNode } from "react";
import { Link } from "react-router";
import type { FormattedTime } from "#app/shared/ui/time.server.ts";
import { Time } from "#app/shared/ui/time.tsx";

export interface Entry {
  id: string | number;
  verb?: string;
  label: string;
  path: string | null;
  at: FormattedTime;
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
      {entries.map(({ id, verb, label, path, at }) => (
        <li key={id}>
          {verb && <span className="verb">{verb} </span>}
          <span className="subject" dir="auto">
            {path ? <Link to={path}>{label}</Link> : label}
          </span>
          <Time value={at} />
        </li>
      ))}
    </ol>
  );
}

import type { ReactNode } from "react";
import { Link } from "react-router";
import { notePath } from "#app/shared/paths.ts";
import type { Backlink } from "#core/notes/links.ts";

export function Backlinks({ links }: { links: Backlink[] }): ReactNode {
  if (links.length === 0) return null;
  return (
    <section className="appendix backlinks" aria-labelledby="backlinks">
      <h2 id="backlinks">Linked from</h2>
      <ul className="rows">
        {links.map(({ id, label, context }) => (
          <li key={id}>
            <div dir="auto">
              <Link to={notePath(id)}>{label}</Link>
              <p className="hint">{context}</p>
            </div>
          </li>
        ))}
      </ul>
    </section>
  );
}

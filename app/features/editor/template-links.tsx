import type { ReactNode } from "react";
import { Link, useLocation } from "react-router";
import type { Template } from "#core/notes/templates.ts";

/** More than these are folded away. */
const FEW = 4;

export function TemplateLinks({ templates }: { templates: Template[] }): ReactNode {
  const query = Object.fromEntries(new URLSearchParams(useLocation().search));
  if (templates.length === 0) return null;
  const links = (
    <ul className="chips" aria-label="Templates">
      {templates.map(({ id, label }) => (
        <li key={id}>
          <Link
            to={`?${new URLSearchParams({ ...query, template: id })}`}
            aria-current={id === query.template ? "true" : undefined}
            dir="auto"
            replace
          >
            {label}
          </Link>
        </li>
      ))}
    </ul>
  );
  return templates.length <= FEW ? (
    <div className="templates">Start from {links}</div>
  ) : (
    <details className="templates">
      <summary>Start from a template</summary>
      {links}
    </details>
  );
}

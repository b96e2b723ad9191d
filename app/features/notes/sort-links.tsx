import type { ReactNode } from "react";
import { Link } from "react-router";
import { searchPath } from "#app/shared/paths.ts";
import type { Sort } from "#core/lists/sorts.ts";

export const SORT_LABELS: Record<Sort, string> = {
  best: "Best match",
  changed: "Changed",
  created: "Created",
  title: "Title",
};

/** With no words to match, the best order is the last changed. */
export function SortLinks({
  search,
  sort,
  hasWords,
}: {
  search: string;
  sort: Sort;
  hasWords: boolean;
}): ReactNode {
  const sorts: Sort[] = hasWords ? ["best", "changed", "created", "title"] : ["changed", "created", "title"];
  const current = sorts.includes(sort) ? sort : "changed";
  return (
    <nav className="sorts" aria-label="Order">
      {sorts.map((each, index) => (
        <Link
          key={each}
          to={searchPath(search, index > 0 ? each : undefined)}
          aria-current={each === current ? "true" : undefined}
        >
          {SORT_LABELS[each]}
        </Link>
      ))}
    </nav>
  );
}

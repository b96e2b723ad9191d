import type { ReactNode } from "react";
import { Link } from "react-router";
import { tagPath } from "#app/shared/paths.ts";
import type { TagCount } from "#core/tags/tags.ts";
import { formatNumber } from "#core/text.ts";
import { levelOf } from "./levels.ts";

export function TagCloud({ tags }: { tags: TagCount[] }): ReactNode {
  if (tags.length === 0)
    return <p className="hint">Write a #tag anywhere in a note and it will show here.</p>;
  const most = Math.max(...tags.map(({ count }) => count));
  return (
    <ul className="cloud">
      {tags
        .toSorted((a, b) => (a.name < b.name ? -1 : 1))
        .map(({ name, count }) => (
          <li key={name} data-level={levelOf(count, most)}>
            <Link to={tagPath(name)}>
              <bdi>{`#${name}`}</bdi> <small>{formatNumber(count)}</small>
            </Link>
          </li>
        ))}
    </ul>
  );
}

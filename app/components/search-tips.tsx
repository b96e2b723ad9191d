import type { ReactNode } from "react";

const TIPS = {
  '"a phrase"': "these words together",
  "-word": "without this; works before any of the others too",
  "#tag": "with this tag or one of its children",
  "title:word": "in the title",
  "after:2025-01-31": "created after this day; also before: and on:",
  "is:pinned": "also is:archived, is:trashed and is:shared",
  "has:task": "also has:attachment",
};

export function SearchTips(): ReactNode {
  return (
    <details className="tips">
      <summary>Search tips</summary>
      <dl className="pairs">
        {Object.entries(TIPS).map(([example, meaning]) => (
          <div key={example}>
            <dt>
              <code>{example}</code>
            </dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}

import type { ReactNode } from "react";

interface Props {
  items: Record<string, string>;
  /** The names are things to type. */
  typed?: boolean;
}

export function DescriptionList({ items, typed }: Props): ReactNode {
  return (
    <dl className="descriptions">
      {Object.entries(items).map(([name, value]) => (
        <div key={name}>
          <dt>{typed ? <kbd>{name}</kbd> : name}</dt>
          <dd dir="auto">{value}</dd>
        </div>
      ))}
    </dl>
  );
}

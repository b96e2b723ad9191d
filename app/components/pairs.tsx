import type { ReactNode } from "react";

interface Props {
  pairs: Record<string, string>;
  /** The names are things to type. */
  typed?: boolean;
}

export function Pairs({ pairs, typed }: Props): ReactNode {
  return (
    <dl className="pairs">
      {Object.entries(pairs).map(([name, value]) => (
        <div key={name}>
          <dt>{typed ? <kbd>{name}</kbd> : name}</dt>
          <dd dir="auto">{value}</dd>
        </div>
      ))}
    </dl>
  );
}

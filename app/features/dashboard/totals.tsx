import type { ReactNode } from "react";
import type { Totals as Figures } from "#core/statistics/statistics.ts";
import { formatNumber } from "#core/text.ts";

export function Totals({ all, lastWeek, lastMonth }: Figures): ReactNode {
  return (
    <dl className="totals">
      {Object.entries({ "All notes": all, "Last 7 days": lastWeek, "Last 30 days": lastMonth }).map(
        ([name, count]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{formatNumber(count)}</dd>
          </div>
        ),
      )}
    </dl>
  );
}

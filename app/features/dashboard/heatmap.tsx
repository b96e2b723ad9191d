import type { ReactNode } from "react";
import { Link } from "react-router";
import { searchPath } from "#app/shared/paths.ts";
import type { Month } from "#core/statistics/statistics.ts";
import { plural } from "#core/text.ts";
import { levelOf } from "./levels.ts";

const WEEKDAYS = ["Mo", "Tu", "We", "Th", "Fr", "Sa", "Su"];
const monthNames = new Intl.DateTimeFormat("en", { month: "long", year: "numeric", timeZone: "UTC" });

/** Twelve small calendars, whose days are large enough to tap and fit a phone without scrolling. */
export function Heatmap({ months }: { months: Month[] }): ReactNode {
  const most = Math.max(...months.flatMap(({ counts }) => counts));
  return (
    <div className="heatmap">
      {months.map((month) => (
        <Calendar key={month.month} {...month} most={most} />
      ))}
    </div>
  );
}

function Calendar({ month, counts, most }: Month & { most: number }): ReactNode {
  const first = new Date(`${month}-01`);
  const name = monthNames.format(first);
  return (
    <div>
      <h3>{name}</h3>
      <div className="days">
        {WEEKDAYS.slice(0, (first.getUTCDay() + 6) % 7).map((weekday) => (
          <i key={weekday} />
        ))}
        {counts.map((count, index) => {
          const day = `${month}-${String(index + 1).padStart(2, "0")}`;
          if (count === 0) return <span key={day} />;
          const label = `${index + 1} ${name}: ${plural(count, "note")}`;
          return (
            <Link
              key={day}
              to={searchPath(`on:${day}`)}
              title={label}
              aria-label={label}
              data-level={levelOf(count, most)}
            />
          );
        })}
      </div>
    </div>
  );
}

import type { ReactNode } from "react";
import { Link } from "react-router";
import { addDays } from "#core/days.ts";

/** For a day's note. */
export function DayLinks({ day }: { day: string }): ReactNode {
  const weekday = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"][
    new Date(day).getUTCDay()
  ];
  return (
    <nav className="day-links" aria-label="Days" data-commands>
      <Link to={`/today?day=${addDays(day, -1)}`} rel="prev">
        Day before
      </Link>
      <span>{weekday}</span>
      <Link to={`/today?day=${addDays(day, 1)}`} rel="next">
        Day after
      </Link>
    </nav>
  );
}

import type { ReactNode } from "react";
import { Link, useLocation } from "react-router";
import { lastPage, offsetOf, type Paging } from "#core/paging.ts";
import { formatNumber } from "#core/text.ts";

type Counted = Paging & { total: number };

/** As in “21–40 of 134”. */
export function rangeOf({ total, ...paging }: Counted): string {
  const [first, last] = [offsetOf(paging) + 1, Math.min(offsetOf(paging) + paging.limit, total)];
  return `${formatNumber(first)}–${formatNumber(last)} of ${formatNumber(total)}`;
}

export function Pagination({ page, limit, total }: Counted): ReactNode {
  const { pathname, search } = useLocation();
  const last = lastPage(total, limit);
  if (last === 1) return null;

  const to = (number: number): string => {
    const params = new URLSearchParams(search);
    params.set("page", String(number));
    return `${pathname}?${params}`;
  };
  const numbers = [...new Set([1, page - 1, page, page + 1, last])].filter(
    (number) => number >= 1 && number <= last,
  );

  return (
    <nav className="pagination" aria-label="Pages">
      {page > 1 && (
        <Link to={to(page - 1)} rel="prev" prefetch="intent">
          Previous
        </Link>
      )}
      <ol>
        {numbers.map((number, index) => (
          <li key={number} className={number - (numbers[index - 1] ?? 0) > 1 ? "after-gap" : undefined}>
            {number === page ? (
              <span aria-current="page">{number}</span>
            ) : (
              <Link to={to(number)} prefetch="intent">
                {number}
              </Link>
            )}
          </li>
        ))}
      </ol>
      {page < last && (
        <Link to={to(page + 1)} rel="next" prefetch="intent">
          Next
        </Link>
      )}
    </nav>
  );
}

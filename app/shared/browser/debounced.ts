import { useEffect, useMemo, useRef } from "react";

export interface Debounced {
  /** Starts the wait anew. */
  schedule(): void;
  cancel(): void;
}

/** Calls the latest `work` once things have been quiet for `delay` milliseconds. */
export function useDebounced(work: () => void, delay: number): Debounced {
  const latest = useRef(work);
  useEffect(() => {
    latest.current = work;
  });

  const debounced = useMemo(() => {
    let timer: number | undefined;
    return {
      cancel: () => window.clearTimeout(timer),
      schedule() {
        window.clearTimeout(timer);
        timer = window.setTimeout(() => latest.current(), delay);
      },
    };
  }, [delay]);
  useEffect(() => debounced.cancel, [debounced]);
  return debounced;
}

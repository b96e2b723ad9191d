import { useCallback, useEffect } from "react";
import { useBeforeUnload, useBlocker } from "react-router";

export function useLeaveWarning(isUnsaved: () => boolean): void {
  useBeforeUnload(useCallback((event) => isUnsaved() && event.preventDefault(), [isUnsaved]));

  // The form's own submission goes to the address that it is at.
  const blocker = useBlocker(
    ({ currentLocation: from, nextLocation: to }) =>
      from.pathname + from.search !== to.pathname + to.search && isUnsaved(),
  );
  useEffect(() => {
    if (blocker.state !== "blocked") return;
    if (window.confirm("You have unsaved text. Leave anyway?")) setTimeout(blocker.proceed);
    else blocker.reset();
  }, [blocker]);
}

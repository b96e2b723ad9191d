import { useSyncExternalStore } from "react";

const never = () => () => {};

/** False on the server and while hydrating. Controls that need a script stay hidden until it is true. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
}

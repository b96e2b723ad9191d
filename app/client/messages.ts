import { useEffect, useSyncExternalStore } from "react";
import type { Flash } from "#app/forms.ts";

let current: Flash | undefined;
const listeners = new Set<() => void>();

/** Shows an error that the server could not report itself. */
export function showError(text: string): void {
  publish({ id: String(performance.now()), text, tone: "error" });
}

/** The message raised in the browser, until the server's message changes. */
export function useLocalMessage(flash: Flash | undefined): Flash | undefined {
  useEffect(() => {
    if (flash) publish(undefined);
  }, [flash]);
  return useSyncExternalStore(
    subscribe,
    () => current,
    () => undefined,
  );
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function publish(message: Flash | undefined): void {
  current = message;
  for (const listener of listeners) listener();
}

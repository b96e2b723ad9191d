import { useEffect, useSyncExternalStore } from "react";
import type { Toast } from "#app/shared/forms/types.ts";

let current: Toast | undefined;
const listeners = new Set<() => void>();

/** Shows an error that the server could not report itself. */
export function showError(text: string): void {
  publish({ id: String(performance.now()), text, tone: "error" });
}

/** The message raised in the browser, until the server's message changes. */
export function useLocalToast(toast: Toast | undefined): Toast | undefined {
  useEffect(() => {
    if (toast) publish(undefined);
  }, [toast]);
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

function publish(message: Toast | undefined): void {
  current = message;
  for (const listener of listeners) listener();
}

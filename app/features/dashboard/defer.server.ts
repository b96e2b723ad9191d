import { setImmediate as nextTurn } from "node:timers/promises";
import { appContextOf, type Context } from "#app/server/context.ts";

/** After this, a widget shows its error state in place of a skeleton. */
export const WIDGET_PATIENCE_MS = 15_000;

/** It resolves to null where loading failed. It never rejects: an early rejection can end the process. */
export type Deferred<Value> = Promise<{ value: Value } | null>;

export async function defer<Value>(context: Context, load: () => Promise<Value>): Deferred<Value> {
  const late = Promise.withResolvers<never>();
  const timer = setTimeout(() => late.reject(new Error("The widget took too long.")), WIDGET_PATIENCE_MS);
  try {
    // SQLite works synchronously, so without this the work would be done before the shell is sent.
    return { value: await Promise.race([nextTurn().then(load), late.promise]) };
  } catch (error) {
    appContextOf(context).log.error({ err: error }, "widget failed");
    return null;
  } finally {
    clearTimeout(timer);
  }
}

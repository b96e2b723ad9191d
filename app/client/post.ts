import type { Rejection, Values } from "#app/forms.ts";
import { reasonFor, reasonForStatus } from "./actions.ts";

export type Answer<Body> = { ok: true; body: Body } | { ok: false; reason: string };

const PATIENCE_MS = 30_000;

/** Posts in the background. Unlike a fetcher, it never navigates or reloads the page's data. */
export async function post<Body>(path: string, values: Values): Promise<Answer<Body>> {
  try {
    const response = await fetch(path, {
      method: "POST",
      headers: { Accept: "application/json" },
      body: new URLSearchParams(values),
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    return toAnswer(response.status, await response.json().catch(() => null));
  } catch (error) {
    return { ok: false, reason: reasonFor(error) };
  }
}

export function toAnswer<Body>(
  status: number,
  body: (Partial<Rejection> & { message?: string }) | null,
): Answer<Body> {
  if (status === 200 && body) return { ok: true, body: body as Body };
  return {
    ok: false,
    reason: body?.message ?? Object.values(body?.errors ?? {})[0] ?? reasonForStatus(status),
  };
}

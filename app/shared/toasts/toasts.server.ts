import { type MiddlewareFunction, redirect } from "react-router";
import { z } from "zod";
import { appContextOf, type Context, type RouteArgs } from "#app/server/context.ts";
import { localPath } from "#app/shared/forms/return-to.server.ts";
import type { Toast } from "#app/shared/forms/types.ts";
import { isPrefetch } from "#app/shared/http/prefetch.server.ts";
import { randomId } from "#core/ids.ts";
import { shorten } from "#core/text.ts";

const stored = z.object({
  id: z.string(),
  text: z.string(),
  tone: z.literal("error").optional(),
  left: z.string().optional(),
  undo: z
    .object({ action: localPath.pipe(z.string()), values: z.record(z.string(), z.string()).optional() })
    .optional(),
});

/** Ends an action: goes to a page, and says there what was done. */
export function redirectWithToast(
  context: Context,
  to: string,
  message: string | Omit<Toast, "id">,
): Response {
  const toast = typeof message === "string" ? { text: message } : message;
  const value: Toast = { ...toast, text: shorten(toast.text, 300), id: randomId() };
  appContextOf(context).cookies.set("flash", JSON.stringify(value), 60);
  return redirect(to, 303);
}

/** A loader that redirects has shown nothing, so the message goes on to the next page. */
export const forwardToast: MiddlewareFunction<Response> = async ({ request, context }, next) => {
  const response = await next();
  if (request.method === "GET" && response.headers.has("Location"))
    appContextOf(context).cookies.keep("flash");
  return response;
};

export function takeToast({ request, context }: RouteArgs): Toast | undefined {
  const { cookies } = appContextOf(context);
  const cookie = cookies.get("flash");
  if (!cookie || isPrefetch(request)) return undefined;
  cookies.clear("flash");
  try {
    return stored.parse(JSON.parse(cookie));
  } catch {
    return undefined;
  }
}

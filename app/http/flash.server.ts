import { type MiddlewareFunction, redirect } from "react-router";
import { z } from "zod";
import type { Flash } from "#app/forms.ts";
import { randomId } from "#core/ids.ts";
import { shorten } from "#core/text.ts";
import { type Context, type RouteArgs, visitOf } from "./context.server.ts";
import { isPrefetch } from "./prefetch.server.ts";
import { localPath } from "./return-to.server.ts";

const stored = z.object({
  id: z.string(),
  text: z.string(),
  tone: z.literal("error").optional(),
  undo: z
    .object({ action: localPath.pipe(z.string()), values: z.record(z.string(), z.string()).optional() })
    .optional(),
});

/** Ends an action: goes to a page, and says there what was done. */
export function confirm(context: Context, to: string, message: string | Omit<Flash, "id">): Response {
  const flash = typeof message === "string" ? { text: message } : message;
  const value: Flash = { ...flash, text: shorten(flash.text, 300), id: randomId() };
  visitOf(context).cookies.set("flash", JSON.stringify(value), 60);
  return redirect(to, 303);
}

/** A loader that redirects has shown nothing, so the message goes on to the next page. */
export const forwardFlash: MiddlewareFunction<Response> = async ({ request, context }, next) => {
  const response = await next();
  if (request.method === "GET" && response.headers.has("Location")) visitOf(context).cookies.leave("flash");
  return response;
};

export function takeFlash({ request, context }: RouteArgs): Flash | undefined {
  const { cookies } = visitOf(context);
  const cookie = cookies.get("flash");
  if (!cookie || isPrefetch(request)) return undefined;
  cookies.clear("flash");
  try {
    return stored.parse(JSON.parse(cookie));
  } catch {
    return undefined;
  }
}

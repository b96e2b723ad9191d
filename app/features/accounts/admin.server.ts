import { data } from "react-router";
import { type Context, signedIn } from "#app/server/context.ts";

/** Not middleware, whose refusal would be shown without the navigation. */
export function asAdmin(context: Context): ReturnType<typeof signedIn> {
  const app = signedIn(context);
  if (!app.user.isAdmin) throw data({ message: "This page is for administrators." }, 403);
  return app;
}

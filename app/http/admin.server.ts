import { data } from "react-router";
import { type Context, signedIn } from "./context.server.ts";

/** Not middleware, whose refusal would be shown without the navigation. */
export function asAdmin(context: Context): ReturnType<typeof signedIn> {
  const visit = signedIn(context);
  if (!visit.user.isAdmin) throw data({ message: "This page is for administrators." }, 403);
  return visit;
}
